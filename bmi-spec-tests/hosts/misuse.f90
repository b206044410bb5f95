! A careless Fortran host. Given a second argument, it ends by dividing by zero itself.
program misuse
  use, intrinsic :: iso_fortran_env, only: int8
  use bmif_2_0
  use thalweg_bmi
  implicit none

  character(len=*), parameter :: RAIN = "atmosphere_water__liquid_equivalent_precipitation_rate"
  type(bmi_thalweg), target :: model
  class(bmi), pointer :: any_model
  character(len=BMI_MAX_VAR_NAME), pointer :: names(:), component
  character(len=BMI_MAX_VAR_NAME), allocatable :: lines(:)
  character(len=4096) :: config
  character(len=20) :: text
  integer(int8), allocatable :: state(:)
  double precision :: one(1), two(2), time
  real, pointer :: singles(:)
  integer :: whole(1), items

  call get_command_argument(1, config)
  any_model => model
  call works(any_model%get_output_var_names(names))
  if (size(names) /= 0) error stop "names before initialize"
  call fails(any_model%update(), "not initialized")
  call fails(any_model%initialize("missing.yml"), "does not exist")
  call works(any_model%initialize(config))

  call works(model%get_component_name(component))
  call works(model%get_var_type(RAIN//"  ", text))
  if (component /= "Thalweg" .or. text /= "double precision") error stop "texts"
  call works(model%get_input_item_count(items))
  call works(model%get_input_var_names(names))
  if (size(names) /= items .or. .not. any(names == RAIN)) error stop "names"
  call works(model%get_notices(lines))
  call works(model%get_site_names(RAIN, lines))
  if (size(lines) /= 0) error stop "sites"

  one = 1
  two = 1
  whole = 1
  call fails(model%get_var_type(RAIN, text(:8)), "needs 16")
  call fails(model%get_value("rain", one), "no variable 'rain'")
  call fails(model%get_value(RAIN, one(:0)), "needs 1")
  call fails(model%set_value(RAIN, two), "length of 2")
  call fails(model%get_value(RAIN, whole), "double precision")
  call fails(model%set_value(RAIN, [1.0]), "double precision")
  call fails(model%get_value_ptr(RAIN, singles), "double precision")
  call fails(model%get_value_at_indices(RAIN, one, [0]), "from 1 to 1")
  call fails(model%set_value_at_indices(RAIN, [2], one), "from 1 to 1")
  call fails(model%get_grid_x(0, one), "scalar")
  call fails(model%get_grid_face_nodes(0, whole), "no faces")
  call works(model%set_value_at_indices(RAIN, [1], [7d0]))
  call works(model%get_value_at_indices(RAIN, two, [1, 1]))
  if (any(abs(two - 7) > 0)) error stop "indices"

  call works(model%save_state(state))
  call works(model%save_state("start.state"))
  call works(model%update())
  call fails(model%restore_state(state(:100)), "damaged")
  call works(model%restore_state(state))
  call works(model%update())
  call works(model%restore_state("start.state"))
  call works(model%get_current_time(time))
  if (time > 0) error stop "restore"

  if (command_argument_count() > 1) print *, 1/time
  call works(model%finalize())
  call works(model%finalize())
  call fails(model%get_value(RAIN, one), "not initialized")

contains

  subroutine works(status)
    integer, intent(in) :: status
    if (status /= BMI_SUCCESS) error stop model%last_error()
  end subroutine works

  subroutine fails(status, reason)
    integer, intent(in) :: status
    character(len=*), intent(in) :: reason
    if (status == BMI_SUCCESS) error stop "no failure: "//reason
    if (index(model%last_error(), reason) == 0) error stop reason//" <> "//model%last_error()
  end subroutine fails
end program misuse
