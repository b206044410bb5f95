! The Fortran binding of the CSDMS Basic Model Interface 2.0, for hosts that have none of their
! own. It has the names and signatures of CSDMS's module, so either can stand in for the other.
module bmif_2_0
  implicit none

  integer, parameter :: BMI_SUCCESS = 0
  integer, parameter :: BMI_FAILURE = 1

  integer, parameter :: BMI_MAX_COMPONENT_NAME = 2048
  integer, parameter :: BMI_MAX_VAR_NAME = 2048
  integer, parameter :: BMI_MAX_TYPE_NAME = 2048
  integer, parameter :: BMI_MAX_UNITS_NAME = 2048

  type, abstract :: bmi
  contains
    procedure(bmif_initialize), deferred :: initialize
    procedure(bmif_update), deferred :: update
    procedure(bmif_update_until), deferred :: update_until
    procedure(bmif_finalize), deferred :: finalize
    procedure(bmif_get_component_name), deferred :: get_component_name
    procedure(bmif_get_input_item_count), deferred :: get_input_item_count
    procedure(bmif_get_output_item_count), deferred :: get_output_item_count
    procedure(bmif_get_input_var_names), deferred :: get_input_var_names
    procedure(bmif_get_output_var_names), deferred :: get_output_var_names
    procedure(bmif_get_var_grid), deferred :: get_var_grid
    procedure(bmif_get_var_type), deferred :: get_var_type
    procedure(bmif_get_var_units), deferred :: get_var_units
    procedure(bmif_get_var_itemsize), deferred :: get_var_itemsize
    procedure(bmif_get_var_nbytes), deferred :: get_var_nbytes
    procedure(bmif_get_var_location), deferred :: get_var_location
    procedure(bmif_get_current_time), deferred :: get_current_time
    procedure(bmif_get_start_time), deferred :: get_start_time
    procedure(bmif_get_end_time), deferred :: get_end_time
    procedure(bmif_get_time_units), deferred :: get_time_units
    procedure(bmif_get_time_step), deferred :: get_time_step
    procedure(bmif_get_value_int), deferred :: get_value_int
    procedure(bmif_get_value_float), deferred :: get_value_float
    procedure(bmif_get_value_double), deferred :: get_value_double
    procedure(bmif_get_value_ptr_int), deferred :: get_value_ptr_int
    procedure(bmif_get_value_ptr_float), deferred :: get_value_ptr_float
    procedure(bmif_get_value_ptr_double), deferred :: get_value_ptr_double
    procedure(bmif_get_value_at_indices_int), deferred :: get_value_at_indices_int
    procedure(bmif_get_value_at_indices_float), deferred :: get_value_at_indices_float
    procedure(bmif_get_value_at_indices_double), deferred :: get_value_at_indices_double
    procedure(bmif_set_value_int), deferred :: set_value_int
    procedure(bmif_set_value_float), deferred :: set_value_float
    procedure(bmif_set_value_double), deferred :: set_value_double
    procedure(bmif_set_value_at_indices_int), deferred :: set_value_at_indices_int
    procedure(bmif_set_value_at_indices_float), deferred :: set_value_at_indices_float
    procedure(bmif_set_value_at_indices_double), deferred :: set_value_at_indices_double
    procedure(bmif_get_grid_rank), deferred :: get_grid_rank
    procedure(bmif_get_grid_size), deferred :: get_grid_size
    procedure(bmif_get_grid_type), deferred :: get_grid_type
    procedure(bmif_get_grid_shape), deferred :: get_grid_shape
    procedure(bmif_get_grid_spacing), deferred :: get_grid_spacing
    procedure(bmif_get_grid_origin), deferred :: get_grid_origin
    procedure(bmif_get_grid_x), deferred :: get_grid_x
    procedure(bmif_get_grid_y), deferred :: get_grid_y
    procedure(bmif_get_grid_z), deferred :: get_grid_z
    procedure(bmif_get_grid_node_count), deferred :: get_grid_node_count
    procedure(bmif_get_grid_edge_count), deferred :: get_grid_edge_count
    procedure(bmif_get_grid_face_count), deferred :: get_grid_face_count
    procedure(bmif_get_grid_edge_nodes), deferred :: get_grid_edge_nodes
    procedure(bmif_get_grid_face_edges), deferred :: get_grid_face_edges
    procedure(bmif_get_grid_face_nodes), deferred :: get_grid_face_nodes
    procedure(bmif_get_grid_nodes_per_face), deferred :: get_grid_nodes_per_face
  end type bmi

  abstract interface
    integer function bmif_initialize(this, config_file) result(status)
      import :: bmi
      class(bmi), intent(out) :: this
      character(len=*), intent(in) :: config_file
    end function bmif_initialize

    integer function bmif_update(this) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
    end function bmif_update

    integer function bmif_update_until(this, time) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
      double precision, intent(in) :: time
    end function bmif_update_until

    integer function bmif_finalize(this) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
    end function bmif_finalize

    integer function bmif_get_component_name(this, name) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), pointer, intent(out) :: name
    end function bmif_get_component_name

    integer function bmif_get_input_item_count(this, count) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(out) :: count
    end function bmif_get_input_item_count

    integer function bmif_get_output_item_count(this, count) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(out) :: count
    end function bmif_get_output_item_count

    integer function bmif_get_input_var_names(this, names) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), pointer, intent(out) :: names(:)
    end function bmif_get_input_var_names

    integer function bmif_get_output_var_names(this, names) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), pointer, intent(out) :: names(:)
    end function bmif_get_output_var_names

    integer function bmif_get_var_grid(this, name, grid) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      integer, intent(out) :: grid
    end function bmif_get_var_grid

    integer function bmif_get_var_type(this, name, type) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      character(len=*), intent(out) :: type
    end function bmif_get_var_type

    integer function bmif_get_var_units(this, name, units) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      character(len=*), intent(out) :: units
    end function bmif_get_var_units

    integer function bmif_get_var_itemsize(this, name, size) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      integer, intent(out) :: size
    end function bmif_get_var_itemsize

    integer function bmif_get_var_nbytes(this, name, nbytes) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      integer, intent(out) :: nbytes
    end function bmif_get_var_nbytes

    integer function bmif_get_var_location(this, name, location) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      character(len=*), intent(out) :: location
    end function bmif_get_var_location

    integer function bmif_get_current_time(this, time) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      double precision, intent(out) :: time
    end function bmif_get_current_time

    integer function bmif_get_start_time(this, time) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      double precision, intent(out) :: time
    end function bmif_get_start_time

    integer function bmif_get_end_time(this, time) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      double precision, intent(out) :: time
    end function bmif_get_end_time

    integer function bmif_get_time_units(this, units) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(out) :: units
    end function bmif_get_time_units

    integer function bmif_get_time_step(this, time_step) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      double precision, intent(out) :: time_step
    end function bmif_get_time_step

    integer function bmif_get_value_int(this, name, dest) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      integer, intent(inout) :: dest(:)
    end function bmif_get_value_int

    integer function bmif_get_value_float(this, name, dest) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      real, intent(inout) :: dest(:)
    end function bmif_get_value_float

    integer function bmif_get_value_double(this, name, dest) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      double precision, intent(inout) :: dest(:)
    end function bmif_get_value_double

    integer function bmif_get_value_ptr_int(this, name, dest_ptr) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      integer, pointer, intent(inout) :: dest_ptr(:)
    end function bmif_get_value_ptr_int

    integer function bmif_get_value_ptr_float(this, name, dest_ptr) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      real, pointer, intent(inout) :: dest_ptr(:)
    end function bmif_get_value_ptr_float

    integer function bmif_get_value_ptr_double(this, name, dest_ptr) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      double precision, pointer, intent(inout) :: dest_ptr(:)
    end function bmif_get_value_ptr_double

    integer function bmif_get_value_at_indices_int(this, name, dest, inds) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      integer, intent(inout) :: dest(:)
      integer, intent(in) :: inds(:)
    end function bmif_get_value_at_indices_int

    integer function bmif_get_value_at_indices_float(this, name, dest, inds) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      real, intent(inout) :: dest(:)
      integer, intent(in) :: inds(:)
    end function bmif_get_value_at_indices_float

    integer function bmif_get_value_at_indices_double(this, name, dest, inds) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      character(len=*), intent(in) :: name
      double precision, intent(inout) :: dest(:)
      integer, intent(in) :: inds(:)
    end function bmif_get_value_at_indices_double

    integer function bmif_set_value_int(this, name, src) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
      character(len=*), intent(in) :: name
      integer, intent(in) :: src(:)
    end function bmif_set_value_int

    integer function bmif_set_value_float(this, name, src) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
      character(len=*), intent(in) :: name
      real, intent(in) :: src(:)
    end function bmif_set_value_float

    integer function bmif_set_value_double(this, name, src) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
      character(len=*), intent(in) :: name
      double precision, intent(in) :: src(:)
    end function bmif_set_value_double

    integer function bmif_set_value_at_indices_int(this, name, inds, src) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
      character(len=*), intent(in) :: name
      integer, intent(in) :: inds(:)
      integer, intent(in) :: src(:)
    end function bmif_set_value_at_indices_int

    integer function bmif_set_value_at_indices_float(this, name, inds, src) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
      character(len=*), intent(in) :: name
      integer, intent(in) :: inds(:)
      real, intent(in) :: src(:)
    end function bmif_set_value_at_indices_float

    integer function bmif_set_value_at_indices_double(this, name, inds, src) result(status)
      import :: bmi
      class(bmi), intent(inout) :: this
      character(len=*), intent(in) :: name
      integer, intent(in) :: inds(:)
      double precision, intent(in) :: src(:)
    end function bmif_set_value_at_indices_double

    integer function bmif_get_grid_rank(this, grid, rank) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, intent(out) :: rank
    end function bmif_get_grid_rank

    integer function bmif_get_grid_size(this, grid, size) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, intent(out) :: size
    end function bmif_get_grid_size

    integer function bmif_get_grid_type(this, grid, type) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      character(len=*), intent(out) :: type
    end function bmif_get_grid_type

    integer function bmif_get_grid_shape(this, grid, shape) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, dimension(:), intent(out) :: shape
    end function bmif_get_grid_shape

    integer function bmif_get_grid_spacing(this, grid, spacing) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      double precision, dimension(:), intent(out) :: spacing
    end function bmif_get_grid_spacing

    integer function bmif_get_grid_origin(this, grid, origin) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      double precision, dimension(:), intent(out) :: origin
    end function bmif_get_grid_origin

    integer function bmif_get_grid_x(this, grid, x) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      double precision, dimension(:), intent(out) :: x
    end function bmif_get_grid_x

    integer function bmif_get_grid_y(this, grid, y) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      double precision, dimension(:), intent(out) :: y
    end function bmif_get_grid_y

    integer function bmif_get_grid_z(this, grid, z) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      double precision, dimension(:), intent(out) :: z
    end function bmif_get_grid_z

    integer function bmif_get_grid_node_count(this, grid, count) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, intent(out) :: count
    end function bmif_get_grid_node_count

    integer function bmif_get_grid_edge_count(this, grid, count) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, intent(out) :: count
    end function bmif_get_grid_edge_count

    integer function bmif_get_grid_face_count(this, grid, count) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, intent(out) :: count
    end function bmif_get_grid_face_count

    integer function bmif_get_grid_edge_nodes(this, grid, edge_nodes) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, dimension(:), intent(out) :: edge_nodes
    end function bmif_get_grid_edge_nodes

    integer function bmif_get_grid_face_edges(this, grid, face_edges) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, dimension(:), intent(out) :: face_edges
    end function bmif_get_grid_face_edges

    integer function bmif_get_grid_face_nodes(this, grid, face_nodes) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, dimension(:), intent(out) :: face_nodes
    end function bmif_get_grid_face_nodes

    integer function bmif_get_grid_nodes_per_face(this, grid, nodes_per_face) result(status)
      import :: bmi
      class(bmi), intent(in) :: this
      integer, intent(in) :: grid
      integer, dimension(:), intent(out) :: nodes_per_face
    end function bmif_get_grid_nodes_per_face
  end interface
end module bmif_2_0
