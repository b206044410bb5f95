! Couples a gridded Thalweg model both ways to an aquifer, for 300 days: coupled CONFIG PUMPING
!
! After each step the aquifer takes the recharge and gives up the baseflow that Thalweg computed,
! moves its water, and sets Thalweg's groundwater store, from which the next baseflow follows.
program coupled
  use aquifer_model, only: aquifer
  use bmif_2_0, only: BMI_SUCCESS
  use thalweg_bmi, only: bmi_thalweg
  implicit none

  character(len=*), parameter :: STORE = "soil_phreatic-zone_water__depth"
  double precision, parameter :: METRES_PER_MM = 1d-3, HOUR = 3600, DAY = 86400

  type(bmi_thalweg) :: land
  type(aquifer) :: ground
  double precision :: step, time, water_at_start
  integer :: grid, rows_columns(2)

  call start()
  water_at_start = joint_storage()
  do while (time < 300*DAY)
    call check(land%update())
    call ground%advance(step, volume("soil_phreatic-zone_top_water__recharge_volume_flux"), &
                        volume("land_surface_water__baseflow_volume_flux"))
    call check(land%set_value(STORE, pack(ground%water/max(volume_per_mm(), tiny(1d0)), .true.)))
    call check(land%get_current_time(time))
  end do
  call report()
  call check(land%finalize())

contains

  subroutine start()
    character(len=4096) :: argument
    if (command_argument_count() /= 2) error stop "usage: coupled CONFIG PUMPING (in m3 s-1)"
    call get_command_argument(1, argument)
    call check(land%initialize(argument))
    call check(land%get_time_step(step))
    call check(land%get_current_time(time))
    call check(land%get_var_grid(STORE, grid))
    call check(land%get_grid_shape(grid, rows_columns))
    ground%area = map("model_grid_cell__area")
    ground%water = map(STORE)*volume_per_mm()
    ground%well = maxloc(ground%area)
    call get_command_argument(2, argument)
    read (argument, *) ground%pumping
  end subroutine start

  ! Returns a variable as (x, y), with zero in place of the fill outside the basin.
  function map(name)
    character(len=*), intent(in) :: name
    double precision :: map(rows_columns(2), rows_columns(1))
    double precision :: values(product(rows_columns))
    call check(land%get_value(name, values))
    map = reshape(max(values, 0d0), [rows_columns(2), rows_columns(1)])
  end function map

  ! Returns a flux of the last step, which is in mm h-1 over the whole cell, as m3.
  function volume(name)
    character(len=*), intent(in) :: name
    double precision :: volume(rows_columns(2), rows_columns(1))
    volume = map(name)*(step/HOUR)*METRES_PER_MM*ground%area
  end function volume

  ! Thalweg's groundwater store lies under the unsealed part of a cell.
  function volume_per_mm()
    double precision :: volume_per_mm(rows_columns(2), rows_columns(1))
    volume_per_mm = METRES_PER_MM*ground%area*(1 - map("land_surface~impervious__area_fraction"))
  end function volume_per_mm

  ! Returns a total of Thalweg's water balance [mm over the basin].
  double precision function total(term)
    character(len=*), intent(in) :: term
    double precision :: values(1)
    call check(land%get_value("water_balance__"//term, values))
    total = values(1)
  end function total

  double precision function depth(cubic_metres)
    double precision, intent(in) :: cubic_metres
    depth = cubic_metres/sum(ground%area)/METRES_PER_MM
  end function depth

  ! Thalweg's water without its copy of the groundwater, and the aquifer's own [mm].
  double precision function joint_storage()
    joint_storage = total("storage")
    joint_storage = joint_storage + depth(sum(ground%water - map(STORE)*volume_per_mm()))
  end function joint_storage

  subroutine report()
    character(len=*), parameter :: LINE = "(a, ': ', t28, g0.10)"
    double precision :: rain, evaporation, runoff, change
    rain = total("precipitation")
    evaporation = total("evapotranspiration")
    runoff = total("runoff")
    change = joint_storage() - water_at_start
    print LINE, "precipitation [mm]", rain
    print LINE, "evapotranspiration [mm]", evaporation
    print LINE, "runoff [mm]", runoff
    print LINE, "pumping [mm]", depth(ground%pumped)
    print LINE, "change in storage [mm]", change
    print LINE, "residual [mm]", rain - evaporation - runoff - depth(ground%pumped) - change
  end subroutine report

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= BMI_SUCCESS) error stop land%last_error()
  end subroutine check
end program coupled
