! Runs a model for 200 steps, and prints the highest discharge at its first gauge.
program client
  use bmif_2_0, only: BMI_SUCCESS
  use thalweg_bmi, only: bmi_thalweg
  implicit none

  type(bmi_thalweg) :: model
  character(len=4096) :: config
  double precision, pointer :: discharge(:)
  double precision :: peak
  integer :: step

  call get_command_argument(1, config)
  call check(model%initialize(config))
  call check(model%get_value_ptr("channel_exit_water_x-section__volume_flow_rate", discharge))
  peak = 0
  do step = 1, 200
    call check(model%update())
    peak = max(peak, discharge(1))
  end do
  print "(a, g0)", "peak discharge [m3 s-1]: ", peak
  call check(model%finalize())

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status /= BMI_SUCCESS) error stop model%last_error()
  end subroutine check
end program client
