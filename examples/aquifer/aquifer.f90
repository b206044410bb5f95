! A linear aquifer on a raster, with Darcy flow between neighbouring cells and one well.
module aquifer_model
  implicit none
  private

  double precision, parameter :: TRANSMISSIVITY = 0.05d0 ! [m2 s-1]
  double precision, parameter :: SPECIFIC_YIELD = 0.02d0

  type, public :: aquifer
    double precision, allocatable :: area(:, :) ! [m2]; zero outside the basin
    double precision, allocatable :: water(:, :) ! [m3]
    integer :: well(2) = 1
    double precision :: pumping = 0 ! What the well tries to take [m3 s-1].
    double precision :: pumped = 0 ! What it has taken [m3].
  contains
    procedure :: advance
  end type aquifer

contains

  ! Takes an explicit step. Recharge and baseflow are volumes over the step [m3].
  subroutine advance(this, seconds, recharge, baseflow)
    class(aquifer), intent(inout) :: this
    double precision, intent(in) :: seconds, recharge(:, :), baseflow(:, :)
    integer :: nx, ny
    nx = size(this%water, 1)
    ny = size(this%water, 2)
    this%water = this%water + recharge - baseflow
    block
      double precision :: head(nx, ny), east(nx - 1, ny), north(nx, ny - 1), taken
      head = this%water/(SPECIFIC_YIELD*max(this%area, 1d0))
      east = darcy(head(:nx - 1, :) - head(2:, :), min(this%area(:nx - 1, :), this%area(2:, :)))
      north = darcy(head(:, :ny - 1) - head(:, 2:), min(this%area(:, :ny - 1), this%area(:, 2:)))
      this%water(:nx - 1, :) = this%water(:nx - 1, :) - east*seconds
      this%water(2:, :) = this%water(2:, :) + east*seconds
      this%water(:, :ny - 1) = this%water(:, :ny - 1) - north*seconds
      this%water(:, 2:) = this%water(:, 2:) + north*seconds
      associate (at_well => this%water(this%well(1), this%well(2)))
        ! The well fails gradually as its cell runs dry.
        taken = min(this%pumping*seconds, at_well/2)
        at_well = at_well - taken
      end associate
      this%pumped = this%pumped + taken
    end block
  end subroutine advance

  ! The flow between two square cells [m3 s-1]; none crosses the edge of the basin.
  elemental double precision function darcy(head_difference, smaller_area)
    double precision, intent(in) :: head_difference, smaller_area
    darcy = merge(TRANSMISSIVITY*head_difference, 0d0, smaller_area > 0)
  end function darcy
end module aquifer_model
