! Makes a Fortran BMI component a library with C's struct Bmi, which "thalweg check-bmi", "type: bmi"
! and any other C host can load. It needs nothing of Thalweg. Name the component's module and type:
!
!   gfortran -shared -fPIC -DBMI_MODULE=bmiheatf -DBMI_TYPE=bmi_heat -I. thalweg_adapter.F90 \
!     -lbmiheatf -o libheat.so
!
! Indices become 1-based, and types get C's names. -DBMI_REGISTER=NAME renames register_bmi, for a
! component that has a function of that name itself.
#ifndef BMI_REGISTER
#define BMI_REGISTER register_bmi
#endif
module thalweg_adapter
  use, intrinsic :: iso_c_binding
  use bmif_2_0, only: BMI_SUCCESS, BMI_FAILURE, BMI_MAX_VAR_NAME
  use BMI_MODULE, only: component => BMI_TYPE
  implicit none
  private
  public :: BMI_REGISTER

  type, bind(c) :: c_bmi
    type(c_ptr) :: data
    type(c_funptr) :: functions(41)
  end type c_bmi

  ! C can point only to what is not polymorphic.
  type :: box
    type(component) :: model
  end type box

contains

  type(c_ptr) function BMI_REGISTER(self) bind(c)
    type(c_bmi), target :: self
    self%data = c_null_ptr
    self%functions = [ &
      c_funloc(initialize), c_funloc(update), c_funloc(update_until), c_funloc(finalize), &
      c_funloc(get_component_name), c_funloc(get_input_item_count), &
      c_funloc(get_output_item_count), c_funloc(get_input_var_names), &
      c_funloc(get_output_var_names), c_funloc(get_var_grid), c_funloc(get_var_type), &
      c_funloc(get_var_units), c_funloc(get_var_itemsize), c_funloc(get_var_nbytes), &
      c_funloc(get_var_location), c_funloc(get_current_time), c_funloc(get_start_time), &
      c_funloc(get_end_time), c_funloc(get_time_units), c_funloc(get_time_step), &
      c_funloc(get_value), c_funloc(get_value_ptr), c_funloc(get_value_at_indices), &
      c_funloc(set_value), c_funloc(set_value_at_indices), c_funloc(get_grid_rank), &
      c_funloc(get_grid_size), c_funloc(get_grid_type), c_funloc(get_grid_shape), &
      c_funloc(get_grid_spacing), c_funloc(get_grid_origin), c_funloc(get_grid_x), &
      c_funloc(get_grid_y), c_funloc(get_grid_z), c_funloc(get_grid_node_count), &
      c_funloc(get_grid_edge_count), c_funloc(get_grid_face_count), &
      c_funloc(get_grid_edge_nodes), c_funloc(get_grid_face_edges), &
      c_funloc(get_grid_face_nodes), c_funloc(get_grid_nodes_per_face)]
    BMI_REGISTER = c_loc(self)
  end function BMI_REGISTER

  ! Returns the component, which exists from its first use until finalize.
  function box_of(self) result(it)
    type(c_bmi) :: self
    type(box), pointer :: it
    if (c_associated(self%data)) then
      call c_f_pointer(self%data, it)
    else
      allocate (it)
      self%data = c_loc(it)
    end if
  end function box_of

  pure integer function length_of(letters) result(length)
    character(kind=c_char), intent(in) :: letters(*)
    length = 0
    do while (letters(length + 1) /= c_null_char)
      length = length + 1
    end do
  end function length_of

  function from_c(letters) result(text)
    character(kind=c_char), intent(in) :: letters(*)
    character(len=length_of(letters)) :: text
    text = transfer(letters(:len(text)), text)
  end function from_c

  subroutine to_c(text, letters)
    character(len=*), intent(in) :: text
    character(kind=c_char), intent(out) :: letters(*)
    integer :: length
    length = min(len_trim(text), BMI_MAX_VAR_NAME - 1)
    letters(:length + 1) = transfer(text(:length)//c_null_char, c_null_char, length + 1)
  end subroutine to_c

  subroutine names_to_c(names, addresses)
    character(len=*), intent(in) :: names(:)
    type(c_ptr), intent(in) :: addresses(*)
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    do i = 1, size(names)
      call c_f_pointer(addresses(i), letters, [BMI_MAX_VAR_NAME])
      call to_c(names(i), letters)
    end do
  end subroutine names_to_c

  ! Finds C's name of a variable's type, and its number of values. Fortran has many spellings of a
  ! real, so its size decides.
  integer function describe(model, name, type, count) result(status)
    type(component), intent(in) :: model
    character(len=*), intent(in) :: name
    character(len=*), intent(out) :: type
    integer, intent(out) :: count
    character(len=BMI_MAX_VAR_NAME) :: spelled
    integer :: bytes
    status = model%get_var_type(name, spelled)
    if (status == BMI_SUCCESS) status = model%get_var_itemsize(name, bytes)
    if (status == BMI_SUCCESS) status = model%get_var_nbytes(name, count)
    if (status /= BMI_SUCCESS) return
    count = count/max(bytes, 1)
    type = merge("double", "float ", bytes == c_sizeof(0.0_c_double))
    if (spelled(:3) == "int" .or. spelled(:3) == "INT") type = "int"
  end function describe

  ! Gets or sets all of a variable's values, or those at some indices.
  integer function pass(model, name, values, set, at) result(status)
    type(component), intent(inout), target :: model
    character(len=*), intent(in) :: name
    type(c_ptr), intent(in) :: values
    logical, intent(in) :: set
    integer, intent(in), optional :: at(:)
    integer(c_int), pointer :: ints(:)
    real(c_float), pointer :: floats(:)
    real(c_double), pointer :: doubles(:)
    character(len=6) :: type
    integer :: count
    status = describe(model, name, type, count)
    if (status /= BMI_SUCCESS) return
    if (present(at)) count = size(at)
    select case (type)
    case ("int")
      call c_f_pointer(values, ints, [count])
      if (present(at)) then
        if (set) status = model%set_value_at_indices_int(name, at, ints)
        if (.not. set) status = model%get_value_at_indices_int(name, ints, at)
      else
        if (set) status = model%set_value_int(name, ints)
        if (.not. set) status = model%get_value_int(name, ints)
      end if
    case ("float")
      call c_f_pointer(values, floats, [count])
      if (present(at)) then
        if (set) status = model%set_value_at_indices_float(name, at, floats)
        if (.not. set) status = model%get_value_at_indices_float(name, floats, at)
      else
        if (set) status = model%set_value_float(name, floats)
        if (.not. set) status = model%get_value_float(name, floats)
      end if
    case default
      call c_f_pointer(values, doubles, [count])
      if (present(at)) then
        if (set) status = model%set_value_at_indices_double(name, at, doubles)
        if (.not. set) status = model%get_value_at_indices_double(name, doubles, at)
      else
        if (set) status = model%set_value_double(name, doubles)
        if (.not. set) status = model%get_value_double(name, doubles)
      end if
    end select
  end function pass

  integer function point(model, name, address) result(status)
    type(component), intent(inout), target :: model
    character(len=*), intent(in) :: name
    type(c_ptr), intent(out) :: address
    integer(c_int), pointer :: ints(:)
    real(c_float), pointer :: floats(:)
    real(c_double), pointer :: doubles(:)
    character(len=6) :: type
    integer :: count
    nullify (ints, floats, doubles)
    address = c_null_ptr
    status = describe(model, name, type, count)
    if (status /= BMI_SUCCESS) return
    if (type == "int") status = model%get_value_ptr_int(name, ints)
    if (type == "float") status = model%get_value_ptr_float(name, floats)
    if (type == "double") status = model%get_value_ptr_double(name, doubles)
    if (status /= BMI_SUCCESS) return
    if (associated(ints)) address = c_loc(ints)
    if (associated(floats)) address = c_loc(floats)
    if (associated(doubles)) address = c_loc(doubles)
    if (.not. c_associated(address)) status = BMI_FAILURE
  end function point

  ! Counts the coordinates along x (1), y (2) or z (3).
  integer function count_coordinates(model, grid, axis, count) result(status)
    type(component), intent(in) :: model
    integer, intent(in) :: grid, axis
    integer, intent(out) :: count
    character(len=BMI_MAX_VAR_NAME) :: type
    integer, allocatable :: counts(:)
    integer :: rank
    status = model%get_grid_size(grid, count)
    if (status == BMI_SUCCESS) status = model%get_grid_rank(grid, rank)
    if (status == BMI_SUCCESS) status = model%get_grid_type(grid, type)
    if (status /= BMI_SUCCESS) return
    if (axis > rank .or. index(type, "rectilinear") == 0) return
    allocate (counts(rank))
    status = model%get_grid_shape(grid, counts)
    count = counts(rank + 1 - axis)
  end function count_coordinates

  integer function count_corners(model, grid, count) result(status)
    type(component), intent(in) :: model
    integer, intent(in) :: grid
    integer, intent(out) :: count
    integer, allocatable :: corners(:)
    status = model%get_grid_face_count(grid, count)
    if (status /= BMI_SUCCESS) return
    allocate (corners(count))
    status = model%get_grid_nodes_per_face(grid, corners)
    count = sum(corners)
  end function count_corners

  integer(c_int) function initialize(self, name) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%initialize(from_c(name))
  end function initialize

  integer(c_int) function update(self) result(status) bind(c, name="")
    type(c_bmi) :: self
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%update()
  end function update

  integer(c_int) function update_until(self, time) result(status) bind(c, name="")
    type(c_bmi) :: self
    real(c_double), value :: time
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%update_until(time)
  end function update_until

  integer(c_int) function finalize(self) result(status) bind(c, name="")
    type(c_bmi) :: self
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%finalize()
    deallocate (it)
    self%data = c_null_ptr
  end function finalize

  integer(c_int) function get_component_name(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(out) :: answer(*)
    character(len=BMI_MAX_VAR_NAME), pointer :: text
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_component_name(text)
    if (status == BMI_SUCCESS) call to_c(text, answer)
  end function get_component_name

  integer(c_int) function get_input_item_count(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_input_item_count(answer)
  end function get_input_item_count

  integer(c_int) function get_output_item_count(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_output_item_count(answer)
  end function get_output_item_count

  integer(c_int) function get_input_var_names(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    type(c_ptr), intent(in) :: answer(*)
    character(len=BMI_MAX_VAR_NAME), pointer :: names(:)
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_input_var_names(names)
    if (status == BMI_SUCCESS) call names_to_c(names, answer)
  end function get_input_var_names

  integer(c_int) function get_output_var_names(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    type(c_ptr), intent(in) :: answer(*)
    character(len=BMI_MAX_VAR_NAME), pointer :: names(:)
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_output_var_names(names)
    if (status == BMI_SUCCESS) call names_to_c(names, answer)
  end function get_output_var_names

  integer(c_int) function get_var_grid(self, name, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_var_grid(from_c(name), answer)
  end function get_var_grid

  integer(c_int) function get_var_type(self, name, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    character(kind=c_char), intent(out) :: answer(*)
    character(len=6) :: type
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = describe(it%model, from_c(name), type, count)
    if (status == BMI_SUCCESS) call to_c(type, answer)
  end function get_var_type

  integer(c_int) function get_var_units(self, name, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    character(kind=c_char), intent(out) :: answer(*)
    character(len=BMI_MAX_VAR_NAME) :: text
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_var_units(from_c(name), text)
    if (status == BMI_SUCCESS) call to_c(text, answer)
  end function get_var_units

  integer(c_int) function get_var_itemsize(self, name, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_var_itemsize(from_c(name), answer)
  end function get_var_itemsize

  integer(c_int) function get_var_nbytes(self, name, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_var_nbytes(from_c(name), answer)
  end function get_var_nbytes

  integer(c_int) function get_var_location(self, name, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    character(kind=c_char), intent(out) :: answer(*)
    character(len=BMI_MAX_VAR_NAME) :: text
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_var_location(from_c(name), text)
    if (status == BMI_SUCCESS) call to_c(text, answer)
  end function get_var_location

  integer(c_int) function get_current_time(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    real(c_double), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_current_time(answer)
  end function get_current_time

  integer(c_int) function get_start_time(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    real(c_double), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_start_time(answer)
  end function get_start_time

  integer(c_int) function get_end_time(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    real(c_double), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_end_time(answer)
  end function get_end_time

  integer(c_int) function get_time_units(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(out) :: answer(*)
    character(len=BMI_MAX_VAR_NAME) :: text
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_time_units(text)
    if (status == BMI_SUCCESS) call to_c(text, answer)
  end function get_time_units

  integer(c_int) function get_time_step(self, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    real(c_double), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_time_step(answer)
  end function get_time_step

  integer(c_int) function get_value(self, name, values) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    type(c_ptr), value :: values
    type(box), pointer :: it
    it => box_of(self)
    status = pass(it%model, from_c(name), values, .false.)
  end function get_value

  integer(c_int) function get_value_ptr(self, name, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    type(c_ptr), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = point(it%model, from_c(name), answer)
  end function get_value_ptr

  integer(c_int) function get_value_at_indices(self, name, values, indices, count) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    type(c_ptr), value :: values
    integer(c_int), value :: count
    integer(c_int), intent(in) :: indices(count)
    type(box), pointer :: it
    it => box_of(self)
    status = pass(it%model, from_c(name), values, .false., indices + 1)
  end function get_value_at_indices

  integer(c_int) function set_value(self, name, values) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    type(c_ptr), value :: values
    type(box), pointer :: it
    it => box_of(self)
    status = pass(it%model, from_c(name), values, .true.)
  end function set_value

  integer(c_int) function set_value_at_indices(self, name, indices, count, values) result(status) bind(c, name="")
    type(c_bmi) :: self
    character(kind=c_char), intent(in) :: name(*)
    type(c_ptr), value :: values
    integer(c_int), value :: count
    integer(c_int), intent(in) :: indices(count)
    type(box), pointer :: it
    it => box_of(self)
    status = pass(it%model, from_c(name), values, .true., indices + 1)
  end function set_value_at_indices

  integer(c_int) function get_grid_rank(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_rank(grid, answer)
  end function get_grid_rank

  integer(c_int) function get_grid_size(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_size(grid, answer)
  end function get_grid_size

  integer(c_int) function get_grid_type(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    character(kind=c_char), intent(out) :: answer(*)
    character(len=BMI_MAX_VAR_NAME) :: text
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_type(grid, text)
    if (status == BMI_SUCCESS) call to_c(text, answer)
  end function get_grid_type

  integer(c_int) function get_grid_shape(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_rank(grid, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_shape(grid, answer(:count))
  end function get_grid_shape

  integer(c_int) function get_grid_spacing(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    real(c_double), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_rank(grid, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_spacing(grid, answer(:count))
  end function get_grid_spacing

  integer(c_int) function get_grid_origin(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    real(c_double), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_rank(grid, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_origin(grid, answer(:count))
  end function get_grid_origin

  integer(c_int) function get_grid_x(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    real(c_double), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = count_coordinates(it%model, grid, 1, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_x(grid, answer(:count))
  end function get_grid_x

  integer(c_int) function get_grid_y(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    real(c_double), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = count_coordinates(it%model, grid, 2, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_y(grid, answer(:count))
  end function get_grid_y

  integer(c_int) function get_grid_z(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    real(c_double), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = count_coordinates(it%model, grid, 3, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_z(grid, answer(:count))
  end function get_grid_z

  integer(c_int) function get_grid_node_count(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_node_count(grid, answer)
  end function get_grid_node_count

  integer(c_int) function get_grid_edge_count(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_edge_count(grid, answer)
  end function get_grid_edge_count

  integer(c_int) function get_grid_face_count(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_face_count(grid, answer)
  end function get_grid_face_count

  integer(c_int) function get_grid_edge_nodes(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_edge_count(grid, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_edge_nodes(grid, answer(:2*count))
  end function get_grid_edge_nodes

  integer(c_int) function get_grid_face_edges(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = count_corners(it%model, grid, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_face_edges(grid, answer(:count))
  end function get_grid_face_edges

  integer(c_int) function get_grid_face_nodes(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = count_corners(it%model, grid, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_face_nodes(grid, answer(:count))
  end function get_grid_face_nodes

  integer(c_int) function get_grid_nodes_per_face(self, grid, answer) result(status) bind(c, name="")
    type(c_bmi) :: self
    integer(c_int), value :: grid
    integer(c_int), intent(out) :: answer(*)
    integer :: count
    type(box), pointer :: it
    it => box_of(self)
    status = it%model%get_grid_face_count(grid, count)
    if (status == BMI_SUCCESS) status = it%model%get_grid_nodes_per_face(grid, answer(:count))
  end function get_grid_nodes_per_face
end module thalweg_adapter
