! Prints a model's start, its coordinate system and the positions of its two gauges.
program places
  use bmif_2_0, only: BMI_SUCCESS
  use thalweg_bmi, only: bmi_thalweg
  implicit none
  type(bmi_thalweg) :: model
  character(len=4096) :: config
  character(len=:), allocatable :: date, system
  double precision :: x(2), y(2)
  integer :: grid

  call get_command_argument(1, config)
  call check(model%initialize(config))
  call check(model%get_start_date(date))
  call check(model%get_coordinate_system(system))
  call check(model%get_var_grid("channel_exit_water_x-section__volume_flow_rate", grid))
  call check(model%get_grid_x(grid, x))
  call check(model%get_grid_y(grid, y))
  if (model%get_grid_origin(grid, x(:1)) == BMI_SUCCESS) error stop "points have an origin"
  call check(model%get_grid_x(grid, x))
  print "(a, 1x, a, 4(1x, f0.1))", date, system, x, y
  call check(model%finalize())

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= BMI_SUCCESS) error stop model%last_error()
  end subroutine check
end program places
