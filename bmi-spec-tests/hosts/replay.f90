! The job of README.md in Fortran. Arrays are passed with a stride, which the module must undo.
program replay
  use, intrinsic :: iso_fortran_env, only: error_unit, int8
  use bmif_2_0
  use thalweg_bmi
  implicit none

  type(bmi_thalweg) :: model
  character(len=4096) :: config, from, to, traced
  character(len=BMI_MAX_VAR_NAME), pointer :: inputs(:), outputs(:)
  integer :: steps, trace, reading

  do
    read (*, "(a)", iostat=reading) config
    if (reading /= 0) exit
    read (*, *) steps
    read (*, "(a)") from, to, traced
    open (newunit=trace, file=traced, access="stream", status="replace")
    call run()
    close (trace)
  end do

contains

  subroutine run()
    character(len=BMI_MAX_VAR_NAME), allocatable :: balance(:)
    double precision :: now, length
    integer :: i
    call check(model%initialize(config))
    if (from == "-") then
      call nudge_parameter()
    else
      call restore()
    end if
    call check(model%get_input_var_names(inputs))
    call check(model%get_output_var_names(outputs))
    do i = 1, size(inputs)
      call describe(inputs(i))
    end do
    do i = 1, size(outputs)
      call describe(outputs(i))
    end do
    call check(model%get_time_step(length))
    do i = 1, steps
      call check(model%get_current_time(now))
      call step(nint(now/length), length)
    end do
    call check(model%get_balance_names(balance))
    do i = 1, size(balance)
      write (trace) get(balance(i))
    end do
    call check(model%save_state(to))
    call check(model%finalize())
  end subroutine run

  subroutine check(status)
    integer, intent(in) :: status
    if (status == BMI_SUCCESS) return
    write (error_unit, "(a)") model%last_error()
    error stop
  end subroutine check

  integer function count_of(name)
    character(len=*), intent(in) :: name
    call check(model%get_var_nbytes(name, count_of))
    count_of = count_of/8
  end function count_of

  function get(name) result(values)
    character(len=*), intent(in) :: name
    double precision, allocatable :: values(:), spaced(:, :)
    allocate (spaced(2, count_of(name)), source=0d0)
    call check(model%get_value(name, spaced(2, :)))
    values = spaced(2, :)
  end function get

  double precision function weather(name, n)
    character(len=*), intent(in) :: name
    integer, intent(in) :: n
    character(len=BMI_MAX_UNITS_NAME) :: units
    call check(model%get_var_units(name, units))
    weather = mod(n, 7)
    if (units == "K") weather = 280 + weather
    if (units(:4) == "mm s") weather = weather/8192
  end function weather

  subroutine nudge_parameter()
    character(len=BMI_MAX_VAR_NAME), allocatable :: names(:)
    double precision :: old(1)
    call check(model%get_parameter_names(names))
    if (size(names) == 0) return
    old = get(names(1))
    if (model%set_value(names(1), old*1.0625d0) /= BMI_SUCCESS) then
      call check(model%set_value(names(1), old))
    end if
  end subroutine nudge_parameter

  subroutine restore()
    integer(int8), allocatable :: state(:)
    integer :: file, bytes
    open (newunit=file, file=from, access="stream", status="old")
    inquire (file, size=bytes)
    allocate (state(bytes))
    read (file) state
    close (file)
    call check(model%restore_state(state))
  end subroutine restore

  subroutine describe(name)
    character(len=*), intent(in) :: name
    character(len=BMI_MAX_UNITS_NAME) :: units
    double precision, allocatable :: x(:)
    double precision :: spacings(2), origin(2)
    integer :: grid, axes, nodes, counts(2)
    call check(model%get_var_units(name, units))
    call check(model%get_var_grid(name, grid))
    call check(model%get_grid_rank(grid, axes))
    call check(model%get_grid_size(grid, nodes))
    write (trace) trim(name), trim(units), dble([grid, axes, nodes])
    if (axes == 0) return
    call check(model%get_grid_shape(grid, counts))
    call check(model%get_grid_spacing(grid, spacings))
    call check(model%get_grid_origin(grid, origin))
    allocate (x(counts(axes)))
    call check(model%get_grid_x(grid, x))
    write (trace) dble(counts(:axes)), spacings(:axes), origin(:axes), x
  end subroutine describe

  subroutine feed(name, n)
    character(len=*), intent(in) :: name
    integer, intent(in) :: n
    double precision, allocatable :: spaced(:, :)
    allocate (spaced(2, count_of(name)), source=-1d0)
    spaced(1, :) = weather(name, n)
    call check(model%set_value(name, spaced(1, :)))
  end subroutine feed

  subroutine step(n, length)
    integer, intent(in) :: n
    double precision, intent(in) :: length
    double precision, pointer :: live(:)
    double precision :: time, rain
    integer :: i, middle
    call check(model%get_end_time(time))
    do i = 1, size(inputs)
      if (time > 1d6*length) call feed(inputs(i), n)
    end do
    if (n == 3) then
      middle = count_of(inputs(1))/2 + 1
      rain = weather(inputs(1), n)
      call check(model%set_value_at_indices(inputs(1), [middle], [rain]))
    end if
    if (mod(n, 2) == 0) then
      call check(model%update())
    else
      call check(model%update_until((n + 1)*length))
    end if
    call check(model%get_current_time(time))
    write (trace) time
    do i = 1, size(outputs)
      if (mod(i, 2) == 1) then
        write (trace) get(outputs(i))
      else
        call check(model%get_value_ptr(outputs(i), live))
        write (trace) live
      end if
    end do
  end subroutine step
end program replay
