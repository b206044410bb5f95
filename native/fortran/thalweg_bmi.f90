! Thalweg for Fortran. Compile this file after a module bmif_2_0, your own or the one beside it, and
! link with -lthalweg. Use the module thalweg_bmi, at the end; the first one only serves it.

! Calls into the C library.
module thalweg_internal
  use, intrinsic :: iso_c_binding
  use bmif_2_0, only: BMI_SUCCESS, BMI_FAILURE, BMI_MAX_VAR_NAME
  implicit none

  ! The positions of the functions in C's struct Bmi.
  enum, bind(c)
    enumerator :: INITIALIZE_SLOT = 1, UPDATE_SLOT, UPDATE_UNTIL_SLOT, FINALIZE_SLOT
    enumerator :: COMPONENT_NAME_SLOT, INPUT_COUNT_SLOT, OUTPUT_COUNT_SLOT, INPUT_NAMES_SLOT
    enumerator :: OUTPUT_NAMES_SLOT, VAR_GRID_SLOT, VAR_TYPE_SLOT, VAR_UNITS_SLOT
    enumerator :: VAR_ITEMSIZE_SLOT, VAR_NBYTES_SLOT, VAR_LOCATION_SLOT, CURRENT_TIME_SLOT
    enumerator :: START_TIME_SLOT, END_TIME_SLOT, TIME_UNITS_SLOT, TIME_STEP_SLOT
    enumerator :: GET_SLOT, GET_POINTER_SLOT, GET_AT_SLOT, SET_SLOT
    enumerator :: SET_AT_SLOT, GRID_RANK_SLOT, GRID_SIZE_SLOT, GRID_TYPE_SLOT
    enumerator :: GRID_SHAPE_SLOT, GRID_SPACING_SLOT, GRID_ORIGIN_SLOT, GRID_X_SLOT
    enumerator :: GRID_Y_SLOT, GRID_Z_SLOT, NODE_COUNT_SLOT, EDGE_COUNT_SLOT
    enumerator :: FACE_COUNT_SLOT, EDGE_NODES_SLOT, FACE_EDGES_SLOT, FACE_NODES_SLOT
    enumerator :: NODES_PER_FACE_SLOT
  end enum

  type, bind(c) :: c_bmi
    type(c_ptr) :: data
    type(c_funptr) :: functions(NODES_PER_FACE_SLOT)
  end type c_bmi

  abstract interface
    integer(c_int) function c_plain(self) bind(c)
      import
      type(c_bmi) :: self
    end function c_plain

    integer(c_int) function c_timed(self, time) bind(c)
      import
      type(c_bmi) :: self
      real(c_double), value :: time
    end function c_timed

    integer(c_int) function c_with_text(self, text) bind(c)
      import
      type(c_bmi) :: self
      character(kind=c_char), intent(in) :: text(*)
    end function c_with_text

    integer(c_int) function c_of_model(self, buffer) bind(c)
      import
      type(c_bmi) :: self
      type(c_ptr), value :: buffer
    end function c_of_model

    integer(c_int) function c_of_variable(self, name, buffer) bind(c)
      import
      type(c_bmi) :: self
      character(kind=c_char), intent(in) :: name(*)
      type(c_ptr), value :: buffer
    end function c_of_variable

    integer(c_int) function c_of_grid(self, grid, buffer) bind(c)
      import
      type(c_bmi) :: self
      integer(c_int), value :: grid
      type(c_ptr), value :: buffer
    end function c_of_grid

    type(c_ptr) function c_text(self) bind(c)
      import
      type(c_bmi) :: self
    end function c_text
  end interface

  procedure(c_text), bind(c, name="register_bmi") :: c_register
  procedure(c_text), bind(c, name="thalweg_last_error") :: c_last_error
  procedure(c_text), bind(c, name="thalweg_parameter_names") :: c_parameter_names
  procedure(c_text), bind(c, name="thalweg_balance_names") :: c_balance_names
  procedure(c_text), bind(c, name="thalweg_notices") :: c_notices
  procedure(c_text), bind(c, name="thalweg_start_date") :: c_start_date
  procedure(c_text), bind(c, name="thalweg_coordinate_system") :: c_coordinate_system
  procedure(c_with_text), bind(c, name="thalweg_internal_fail") :: c_fail
  procedure(c_with_text), bind(c, name="thalweg_save_state_file") :: c_save_file
  procedure(c_with_text), bind(c, name="thalweg_restore_state_file") :: c_restore_file

  interface
    type(c_ptr) function c_site_names(self, name) bind(c, name="thalweg_site_names")
      import
      type(c_bmi) :: self
      character(kind=c_char), intent(in) :: name(*)
    end function c_site_names

    integer(c_int) function c_save(self, bytes, count) bind(c, name="thalweg_save_state")
      import
      type(c_bmi) :: self
      type(c_ptr), intent(out) :: bytes
      integer(c_size_t), intent(out) :: count
    end function c_save

    integer(c_int) function c_restore(self, bytes, count) bind(c, name="thalweg_restore_state")
      import
      type(c_bmi) :: self
      integer(c_int8_t), intent(in) :: bytes(*)
      integer(c_size_t), value :: count
    end function c_restore

    subroutine c_print_errors(self, wanted) bind(c, name="thalweg_print_errors")
      import
      type(c_bmi) :: self
      integer(c_int), value :: wanted
    end subroutine c_print_errors

    subroutine c_free(memory) bind(c, name="thalweg_internal_free")
      import
      type(c_ptr), value :: memory
    end subroutine c_free

    integer(c_size_t) function c_length(text) bind(c, name="strlen")
      import
      type(c_ptr), value :: text
    end function c_length
  end interface

contains

  ! Returns C's struct for a model. Only its data, the link, need be kept between calls.
  type(c_bmi) function struct(link)
    type(c_ptr), intent(in) :: link
    if (c_associated(c_register(struct))) struct%data = link
    call c_print_errors(struct, 0_c_int)
  end function struct

  function terminated(text)
    character(len=*), intent(in) :: text
    character(kind=c_char, len=len_trim(text) + 1) :: terminated
    terminated = trim(text)//c_null_char
  end function terminated

  ! Copies a C text. It is a subroutine as gfortran's deferred-length results are not thread-safe.
  subroutine copy_text(address, text)
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    call c_f_pointer(address, letters, [c_length(address)])
    allocate (character(len=size(letters)) :: text)
    text(:) = transfer(letters, text)
  end subroutine copy_text

  ! Copies a C text, which is NULL after a failure.
  integer function take_text(address, text) result(status)
    type(c_ptr), intent(in) :: address
    character(len=:), allocatable, intent(out) :: text
    status = merge(BMI_SUCCESS, BMI_FAILURE, c_associated(address))
    if (status == BMI_SUCCESS) call copy_text(address, text)
  end function take_text

  ! Splits the lines of a C text, which is NULL after a failure.
  integer function split_lines(address, lines) result(status)
    type(c_ptr), intent(in) :: address
    character(len=BMI_MAX_VAR_NAME), allocatable, intent(out) :: lines(:)
    character(len=:), allocatable :: text
    integer :: i, first, length
    status = take_text(address, text)
    if (status /= BMI_SUCCESS) return
    allocate (lines(count([(text(i:i) == c_new_line, i=1, len(text))])))
    first = 1
    do i = 1, size(lines)
      length = index(text(first:), c_new_line) - 1
      lines(i) = text(first:first + length - 1)
      first = first + length + 1
    end do
  end function split_lines

  integer function refuse(link, reason) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: reason
    status = c_fail(struct(link), terminated(reason))
  end function refuse

  integer function refuse_size(link, given, needed) result(status)
    type(c_ptr), intent(in) :: link
    integer, intent(in) :: given, needed
    character(len=80) :: reason
    write (reason, "(a, i0, a, i0)") "the argument has a length of ", given, " and needs ", needed
    status = refuse(link, reason)
  end function refuse_size

  integer function refuse_type(link, name, given) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    integer, intent(in), optional :: given
    character(len=40) :: others
    integer :: values
    others = ""
    if (present(given)) write (others, "(a, i0, a)") ", not ", given, " of another type"
    status = count_values(link, name, values)
    if (status /= BMI_SUCCESS) return
    status = refuse(link, "'"//trim(name)//"' needs double precision values"//others)
  end function refuse_type

  ! Calls initialize, which gives the link its value.
  integer function call_initialize(link, config_file) result(status)
    type(c_ptr), intent(out) :: link
    character(len=*), intent(in) :: config_file
    procedure(c_with_text), pointer :: initialize
    type(c_bmi) :: self
    self = struct(c_null_ptr)
    call c_f_procpointer(self%functions(INITIALIZE_SLOT), initialize)
    status = initialize(self, terminated(config_file))
    link = self%data
  end function call_initialize

  integer function call_plain(link, slot) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: slot
    procedure(c_plain), pointer :: plain
    type(c_bmi) :: self
    self = struct(link)
    call c_f_procpointer(self%functions(slot), plain)
    status = plain(self)
  end function call_plain

  integer function call_until(link, time) result(status)
    type(c_ptr), intent(in) :: link
    double precision, intent(in) :: time
    procedure(c_timed), pointer :: update_until
    type(c_bmi) :: self
    self = struct(link)
    call c_f_procpointer(self%functions(UPDATE_UNTIL_SLOT), update_until)
    status = update_until(self, time)
  end function call_until

  ! Calls a function that takes a buffer, after a variable's name, a grid or nothing.
  integer function ask(link, slot, buffer, name, grid) result(status)
    type(c_ptr), intent(in) :: link, buffer
    integer(c_int), intent(in) :: slot
    character(len=*), intent(in), optional :: name
    integer, intent(in), optional :: grid
    procedure(c_of_model), pointer :: of_model
    procedure(c_of_variable), pointer :: of_variable
    procedure(c_of_grid), pointer :: of_grid
    type(c_bmi) :: self
    self = struct(link)
    if (present(name)) then
      call c_f_procpointer(self%functions(slot), of_variable)
      status = of_variable(self, terminated(name), buffer)
    else if (present(grid)) then
      call c_f_procpointer(self%functions(slot), of_grid)
      status = of_grid(self, int(grid, c_int), buffer)
    else
      call c_f_procpointer(self%functions(slot), of_model)
      status = of_model(self, buffer)
    end if
  end function ask

  integer function ask_integer(link, slot, answer, name, grid) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: slot
    integer, intent(out) :: answer
    character(len=*), intent(in), optional :: name
    integer, intent(in), optional :: grid
    integer(c_int), target :: buffer
    buffer = -1
    status = ask(link, slot, c_loc(buffer), name, grid)
    answer = buffer
  end function ask_integer

  integer function ask_double(link, slot, answer) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: slot
    double precision, intent(out) :: answer
    real(c_double), target :: buffer
    buffer = -1
    status = ask(link, slot, c_loc(buffer))
    answer = buffer
  end function ask_double

  integer function ask_text(link, slot, answer, name, grid) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: slot
    character(len=*), intent(out) :: answer
    character(len=*), intent(in), optional :: name
    integer, intent(in), optional :: grid
    character(kind=c_char, len=BMI_MAX_VAR_NAME), target :: buffer
    type(c_ptr) :: address
    answer = ""
    ! With c_loc(buffer) as an argument, gfortran 12 passes the buffer's length for that of name.
    address = c_loc(buffer)
    status = ask(link, slot, address, name, grid)
    if (status == BMI_SUCCESS) status = give_text(link, buffer(:c_length(address)), answer)
  end function ask_text

  integer function give_text(link, text, answer) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: text
    character(len=*), intent(out) :: answer
    answer = text
    status = BMI_SUCCESS
    if (len(answer) < len(text)) status = refuse_size(link, len(answer), len(text))
  end function give_text

  ! Allocates and fills one of the two lists of names.
  integer function ask_names(link, count_slot, names_slot, names) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: count_slot, names_slot
    character(len=BMI_MAX_VAR_NAME), pointer, intent(out) :: names(:)
    type(c_ptr), allocatable, target :: addresses(:)
    integer :: i, items
    status = ask_integer(link, count_slot, items)
    allocate (names(items), addresses(items))
    if (items <= 0) return
    do i = 1, items
      addresses(i) = c_loc(names(i))
    end do
    status = ask(link, names_slot, c_loc(addresses))
    do i = 1, items
      names(i) (c_length(addresses(i)) + 1:) = ""
    end do
  end function ask_names

  ! C fills a buffer that is surely large enough, and the part that counts is copied.
  integer function ask_grid_integers(link, slot, grid, answer) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: slot
    integer, intent(in) :: grid
    integer, intent(out) :: answer(:)
    integer(c_int), target :: buffer(3)
    integer :: rank
    answer = -1
    status = ask(link, slot, c_loc(buffer), grid=grid)
    if (status == BMI_SUCCESS) status = ask_integer(link, GRID_RANK_SLOT, rank, grid=grid)
    if (status /= BMI_SUCCESS) return
    if (size(answer) < rank) status = refuse_size(link, size(answer), rank)
    if (status == BMI_SUCCESS) answer(:rank) = buffer(:rank)
  end function ask_grid_integers

  integer function ask_grid_doubles(link, slot, grid, answer) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: slot
    integer, intent(in) :: grid
    double precision, intent(out) :: answer(:)
    real(c_double), allocatable, target :: buffer(:)
    character(len=BMI_MAX_VAR_NAME) :: type
    integer :: counts(3), rank, needed
    answer = -1
    status = ask_integer(link, GRID_SIZE_SLOT, needed, grid=grid)
    if (status /= BMI_SUCCESS) return
    allocate (buffer(max(needed, size(counts))))
    status = ask(link, slot, c_loc(buffer), grid=grid)
    if (status == BMI_SUCCESS) status = ask_text(link, GRID_TYPE_SLOT, type, grid=grid)
    if (status /= BMI_SUCCESS) return
    if (type /= "points") then
      status = ask_grid_integers(link, GRID_SHAPE_SLOT, grid, counts)
      rank = count(counts > 0)
      needed = rank
      if (slot >= GRID_X_SLOT) needed = counts(rank - (slot - GRID_X_SLOT))
    end if
    if (size(answer) < needed) status = refuse_size(link, size(answer), needed)
    if (status == BMI_SUCCESS) answer(:needed) = buffer(:needed)
  end function ask_grid_doubles

  integer function count_values(link, name, values) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    integer, intent(out) :: values
    status = ask_integer(link, VAR_NBYTES_SLOT, values, name=name)
    values = values/int(c_sizeof(0.0_c_double))
  end function count_values

  ! The explicit shape has the compiler pack an array that is strided.
  integer function pass_values(link, slot, name, length, values) result(status)
    type(c_ptr), intent(in) :: link
    integer(c_int), intent(in) :: slot
    character(len=*), intent(in) :: name
    integer, intent(in) :: length
    real(c_double), target :: values(length)
    status = ask(link, slot, c_loc(values), name=name)
  end function pass_values

  integer function get_values(link, name, dest) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    double precision, intent(inout) :: dest(:)
    integer :: values
    status = count_values(link, name, values)
    if (status /= BMI_SUCCESS) return
    if (size(dest) < values) status = refuse_size(link, size(dest), values)
    if (status == BMI_SUCCESS) status = pass_values(link, GET_SLOT, name, values, dest)
  end function get_values

  integer function set_values(link, name, src) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    double precision, intent(in) :: src(:)
    integer :: values
    status = count_values(link, name, values)
    if (status /= BMI_SUCCESS) return
    if (size(src) /= values) status = refuse_size(link, size(src), values)
    if (status == BMI_SUCCESS) status = pass_values(link, SET_SLOT, name, values, src)
  end function set_values

  integer function point_at_values(link, name, dest_ptr) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    double precision, pointer, intent(inout) :: dest_ptr(:)
    type(c_ptr), target :: address
    integer :: values
    nullify (dest_ptr)
    status = count_values(link, name, values)
    if (status == BMI_SUCCESS) status = ask(link, GET_POINTER_SLOT, c_loc(address), name=name)
    if (status == BMI_SUCCESS) call c_f_pointer(address, dest_ptr, [values])
  end function point_at_values

  ! Reads all of a variable's values, after checking that the indices lie among them.
  integer function values_around(link, name, inds, whole) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    integer, intent(in) :: inds(:)
    double precision, allocatable, intent(out) :: whole(:)
    character(len=60) :: bounds
    integer :: values
    status = count_values(link, name, values)
    allocate (whole(values))
    if (status /= BMI_SUCCESS) return
    if (all(inds >= 1 .and. inds <= values)) then
      status = get_values(link, name, whole)
    else
      write (bounds, "(a, i0)") "' run from 1 to ", values
      status = refuse(link, "the indices of '"//trim(name)//bounds)
    end if
  end function values_around

  integer function get_values_at(link, name, dest, inds) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    double precision, intent(inout) :: dest(:)
    integer, intent(in) :: inds(:)
    double precision, allocatable :: whole(:)
    status = values_around(link, name, inds, whole)
    if (status /= BMI_SUCCESS) return
    if (size(dest) < size(inds)) status = refuse_size(link, size(dest), size(inds))
    if (status == BMI_SUCCESS) dest(:size(inds)) = whole(inds)
  end function get_values_at

  integer function set_values_at(link, name, inds, src) result(status)
    type(c_ptr), intent(in) :: link
    character(len=*), intent(in) :: name
    integer, intent(in) :: inds(:)
    double precision, intent(in) :: src(:)
    double precision, allocatable :: whole(:)
    integer :: i
    status = values_around(link, name, inds, whole)
    if (status /= BMI_SUCCESS) return
    if (size(src) /= size(inds)) status = refuse_size(link, size(src), size(inds))
    if (status /= BMI_SUCCESS) return
    do i = 1, size(inds)
      whole(inds(i)) = src(i)
    end do
    status = set_values(link, name, whole)
  end function set_values_at
end module thalweg_internal

! Any Thalweg model as a Fortran BMI. Every variable is double precision. Indices start at 1, and a
! shape is [ny, nx], so reshape(values, [nx, ny]) is a map whose y rises with its second index.
! Finalize a model before it is initialized again or goes out of scope; a copy is the same model.
module thalweg_bmi
  use, intrinsic :: iso_c_binding
  use bmif_2_0, only: bmi, BMI_SUCCESS, BMI_MAX_COMPONENT_NAME, BMI_MAX_VAR_NAME
  use thalweg_internal
  implicit none
  private

  ! The value of the cells outside the basin. Whatever is set there is ignored.
  double precision, parameter, public :: THALWEG_FILL = -9999d0

  character(len=BMI_MAX_COMPONENT_NAME), target :: component_name = "Thalweg"
  character(len=BMI_MAX_VAR_NAME), target :: no_names(0)

  type, extends(bmi), public :: bmi_thalweg
    private
    type(c_ptr) :: link = c_null_ptr
    character(len=BMI_MAX_VAR_NAME), pointer :: inputs(:) => null(), outputs(:) => null()
  contains
    procedure :: initialize, update, update_until, finalize, get_component_name
    procedure :: get_input_item_count, get_output_item_count, get_input_var_names
    procedure :: get_output_var_names, get_var_grid, get_var_type, get_var_units
    procedure :: get_var_itemsize, get_var_nbytes, get_var_location, get_current_time
    procedure :: get_start_time, get_end_time, get_time_units, get_time_step, get_value_int
    procedure :: get_value_float, get_value_double, get_value_ptr_int, get_value_ptr_float
    procedure :: get_value_ptr_double, get_value_at_indices_int, get_value_at_indices_float
    procedure :: get_value_at_indices_double, set_value_int, set_value_float, set_value_double
    procedure :: set_value_at_indices_int, set_value_at_indices_float
    procedure :: set_value_at_indices_double, get_grid_rank, get_grid_size, get_grid_type
    procedure :: get_grid_shape, get_grid_spacing, get_grid_origin, get_grid_x, get_grid_y
    procedure :: get_grid_z, get_grid_node_count, get_grid_edge_count, get_grid_face_count
    procedure :: get_grid_edge_nodes, get_grid_face_edges, get_grid_face_nodes
    procedure :: get_grid_nodes_per_face
    generic :: get_value => get_value_int, get_value_float, get_value_double
    generic :: get_value_ptr => get_value_ptr_int, get_value_ptr_float, get_value_ptr_double
    generic :: get_value_at_indices => &
      get_value_at_indices_int, get_value_at_indices_float, get_value_at_indices_double
    generic :: set_value => set_value_int, set_value_float, set_value_double
    generic :: set_value_at_indices => &
      set_value_at_indices_int, set_value_at_indices_float, set_value_at_indices_double

    ! Beyond BMI; see thalweg.h. A checkpoint goes to or from a file's name or an array of bytes.
    procedure :: last_error, get_parameter_names, get_balance_names, get_site_names, get_notices
    procedure :: get_start_date, get_coordinate_system
    procedure, private :: save_state_file, save_state_bytes, restore_state_file, restore_state_bytes
    generic :: save_state => save_state_file, save_state_bytes
    generic :: restore_state => restore_state_file, restore_state_bytes
  end type bmi_thalweg

contains

  integer function initialize(this, config_file) result(status)
    class(bmi_thalweg), intent(out) :: this
    character(len=*), intent(in) :: config_file
    status = call_initialize(this%link, config_file)
    if (status /= BMI_SUCCESS) return
    status = ask_names(this%link, INPUT_COUNT_SLOT, INPUT_NAMES_SLOT, this%inputs)
    if (status /= BMI_SUCCESS) return
    status = ask_names(this%link, OUTPUT_COUNT_SLOT, OUTPUT_NAMES_SLOT, this%outputs)
  end function initialize

  integer function update(this) result(status)
    class(bmi_thalweg), intent(inout) :: this
    status = call_plain(this%link, UPDATE_SLOT)
  end function update

  integer function update_until(this, time) result(status)
    class(bmi_thalweg), intent(inout) :: this
    double precision, intent(in) :: time
    status = call_until(this%link, time)
  end function update_until

  integer function finalize(this) result(status)
    class(bmi_thalweg), intent(inout) :: this
    status = call_plain(this%link, FINALIZE_SLOT)
    this%link = c_null_ptr
    if (associated(this%inputs)) deallocate (this%inputs)
    if (associated(this%outputs)) deallocate (this%outputs)
  end function finalize

  integer function get_component_name(this, name) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), pointer, intent(out) :: name
    associate (same_for_every_model => this)
      name => component_name
    end associate
    status = BMI_SUCCESS
  end function get_component_name

  integer function get_input_item_count(this, count) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(out) :: count
    status = ask_integer(this%link, INPUT_COUNT_SLOT, count)
  end function get_input_item_count

  integer function get_output_item_count(this, count) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(out) :: count
    status = ask_integer(this%link, OUTPUT_COUNT_SLOT, count)
  end function get_output_item_count

  integer function get_input_var_names(this, names) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), pointer, intent(out) :: names(:)
    names => no_names
    if (associated(this%inputs)) names => this%inputs
    status = BMI_SUCCESS
  end function get_input_var_names

  integer function get_output_var_names(this, names) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), pointer, intent(out) :: names(:)
    names => no_names
    if (associated(this%outputs)) names => this%outputs
    status = BMI_SUCCESS
  end function get_output_var_names

  integer function get_var_grid(this, name, grid) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    integer, intent(out) :: grid
    status = ask_integer(this%link, VAR_GRID_SLOT, grid, name=name)
  end function get_var_grid

  integer function get_var_type(this, name, type) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    character(len=*), intent(out) :: type
    status = ask_text(this%link, VAR_TYPE_SLOT, type, name=name)
    if (status == BMI_SUCCESS) status = give_text(this%link, "double precision", type)
  end function get_var_type

  integer function get_var_units(this, name, units) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    character(len=*), intent(out) :: units
    status = ask_text(this%link, VAR_UNITS_SLOT, units, name=name)
  end function get_var_units

  integer function get_var_itemsize(this, name, size) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    integer, intent(out) :: size
    status = ask_integer(this%link, VAR_ITEMSIZE_SLOT, size, name=name)
  end function get_var_itemsize

  integer function get_var_nbytes(this, name, nbytes) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    integer, intent(out) :: nbytes
    status = ask_integer(this%link, VAR_NBYTES_SLOT, nbytes, name=name)
  end function get_var_nbytes

  integer function get_var_location(this, name, location) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    character(len=*), intent(out) :: location
    status = ask_text(this%link, VAR_LOCATION_SLOT, location, name=name)
  end function get_var_location

  integer function get_current_time(this, time) result(status)
    class(bmi_thalweg), intent(in) :: this
    double precision, intent(out) :: time
    status = ask_double(this%link, CURRENT_TIME_SLOT, time)
  end function get_current_time

  integer function get_start_time(this, time) result(status)
    class(bmi_thalweg), intent(in) :: this
    double precision, intent(out) :: time
    status = ask_double(this%link, START_TIME_SLOT, time)
  end function get_start_time

  integer function get_end_time(this, time) result(status)
    class(bmi_thalweg), intent(in) :: this
    double precision, intent(out) :: time
    status = ask_double(this%link, END_TIME_SLOT, time)
  end function get_end_time

  integer function get_time_units(this, units) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(out) :: units
    status = ask_text(this%link, TIME_UNITS_SLOT, units)
  end function get_time_units

  integer function get_time_step(this, time_step) result(status)
    class(bmi_thalweg), intent(in) :: this
    double precision, intent(out) :: time_step
    status = ask_double(this%link, TIME_STEP_SLOT, time_step)
  end function get_time_step

  integer function get_value_int(this, name, dest) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    integer, intent(inout) :: dest(:)
    status = refuse_type(this%link, name, size(dest))
  end function get_value_int

  integer function get_value_float(this, name, dest) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    real, intent(inout) :: dest(:)
    status = refuse_type(this%link, name, size(dest))
  end function get_value_float

  integer function get_value_double(this, name, dest) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    double precision, intent(inout) :: dest(:)
    status = get_values(this%link, name, dest)
  end function get_value_double

  integer function get_value_ptr_int(this, name, dest_ptr) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    integer, pointer, intent(inout) :: dest_ptr(:)
    nullify (dest_ptr)
    status = refuse_type(this%link, name)
  end function get_value_ptr_int

  integer function get_value_ptr_float(this, name, dest_ptr) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    real, pointer, intent(inout) :: dest_ptr(:)
    nullify (dest_ptr)
    status = refuse_type(this%link, name)
  end function get_value_ptr_float

  integer function get_value_ptr_double(this, name, dest_ptr) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    double precision, pointer, intent(inout) :: dest_ptr(:)
    status = point_at_values(this%link, name, dest_ptr)
  end function get_value_ptr_double

  integer function get_value_at_indices_int(this, name, dest, inds) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    integer, intent(inout) :: dest(:)
    integer, intent(in) :: inds(:)
    status = refuse_type(this%link, name, max(size(dest), size(inds)))
  end function get_value_at_indices_int

  integer function get_value_at_indices_float(this, name, dest, inds) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    real, intent(inout) :: dest(:)
    integer, intent(in) :: inds(:)
    status = refuse_type(this%link, name, max(size(dest), size(inds)))
  end function get_value_at_indices_float

  integer function get_value_at_indices_double(this, name, dest, inds) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    double precision, intent(inout) :: dest(:)
    integer, intent(in) :: inds(:)
    status = get_values_at(this%link, name, dest, inds)
  end function get_value_at_indices_double

  integer function set_value_int(this, name, src) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: name
    integer, intent(in) :: src(:)
    status = refuse_type(this%link, name, size(src))
  end function set_value_int

  integer function set_value_float(this, name, src) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: name
    real, intent(in) :: src(:)
    status = refuse_type(this%link, name, size(src))
  end function set_value_float

  integer function set_value_double(this, name, src) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: name
    double precision, intent(in) :: src(:)
    status = set_values(this%link, name, src)
  end function set_value_double

  integer function set_value_at_indices_int(this, name, inds, src) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: name
    integer, intent(in) :: inds(:)
    integer, intent(in) :: src(:)
    status = refuse_type(this%link, name, max(size(src), size(inds)))
  end function set_value_at_indices_int

  integer function set_value_at_indices_float(this, name, inds, src) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: name
    integer, intent(in) :: inds(:)
    real, intent(in) :: src(:)
    status = refuse_type(this%link, name, max(size(src), size(inds)))
  end function set_value_at_indices_float

  integer function set_value_at_indices_double(this, name, inds, src) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: name
    integer, intent(in) :: inds(:)
    double precision, intent(in) :: src(:)
    status = set_values_at(this%link, name, inds, src)
  end function set_value_at_indices_double

  integer function get_grid_rank(this, grid, rank) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, intent(out) :: rank
    status = ask_integer(this%link, GRID_RANK_SLOT, rank, grid=grid)
  end function get_grid_rank

  integer function get_grid_size(this, grid, size) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, intent(out) :: size
    status = ask_integer(this%link, GRID_SIZE_SLOT, size, grid=grid)
  end function get_grid_size

  integer function get_grid_type(this, grid, type) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    character(len=*), intent(out) :: type
    status = ask_text(this%link, GRID_TYPE_SLOT, type, grid=grid)
  end function get_grid_type

  integer function get_grid_shape(this, grid, shape) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, dimension(:), intent(out) :: shape
    status = ask_grid_integers(this%link, GRID_SHAPE_SLOT, grid, shape)
  end function get_grid_shape

  integer function get_grid_spacing(this, grid, spacing) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    double precision, dimension(:), intent(out) :: spacing
    status = ask_grid_doubles(this%link, GRID_SPACING_SLOT, grid, spacing)
  end function get_grid_spacing

  integer function get_grid_origin(this, grid, origin) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    double precision, dimension(:), intent(out) :: origin
    status = ask_grid_doubles(this%link, GRID_ORIGIN_SLOT, grid, origin)
  end function get_grid_origin

  integer function get_grid_x(this, grid, x) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    double precision, dimension(:), intent(out) :: x
    status = ask_grid_doubles(this%link, GRID_X_SLOT, grid, x)
  end function get_grid_x

  integer function get_grid_y(this, grid, y) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    double precision, dimension(:), intent(out) :: y
    status = ask_grid_doubles(this%link, GRID_Y_SLOT, grid, y)
  end function get_grid_y

  integer function get_grid_z(this, grid, z) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    double precision, dimension(:), intent(out) :: z
    status = ask_grid_doubles(this%link, GRID_Z_SLOT, grid, z)
  end function get_grid_z

  integer function get_grid_node_count(this, grid, count) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, intent(out) :: count
    status = ask_integer(this%link, NODE_COUNT_SLOT, count, grid=grid)
  end function get_grid_node_count

  integer function get_grid_edge_count(this, grid, count) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, intent(out) :: count
    status = ask_integer(this%link, EDGE_COUNT_SLOT, count, grid=grid)
  end function get_grid_edge_count

  integer function get_grid_face_count(this, grid, count) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, intent(out) :: count
    status = ask_integer(this%link, FACE_COUNT_SLOT, count, grid=grid)
  end function get_grid_face_count

  integer function get_grid_edge_nodes(this, grid, edge_nodes) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, dimension(:), intent(out) :: edge_nodes
    status = ask_grid_integers(this%link, EDGE_NODES_SLOT, grid, edge_nodes)
  end function get_grid_edge_nodes

  integer function get_grid_face_edges(this, grid, face_edges) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, dimension(:), intent(out) :: face_edges
    status = ask_grid_integers(this%link, FACE_EDGES_SLOT, grid, face_edges)
  end function get_grid_face_edges

  integer function get_grid_face_nodes(this, grid, face_nodes) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, dimension(:), intent(out) :: face_nodes
    status = ask_grid_integers(this%link, FACE_NODES_SLOT, grid, face_nodes)
  end function get_grid_face_nodes

  integer function get_grid_nodes_per_face(this, grid, nodes_per_face) result(status)
    class(bmi_thalweg), intent(in) :: this
    integer, intent(in) :: grid
    integer, dimension(:), intent(out) :: nodes_per_face
    status = ask_grid_integers(this%link, NODES_PER_FACE_SLOT, grid, nodes_per_face)
  end function get_grid_nodes_per_face

  integer function save_state_file(this, file) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: file
    status = c_save_file(struct(this%link), terminated(file))
  end function save_state_file

  integer function restore_state_file(this, file) result(status)
    class(bmi_thalweg), intent(inout) :: this
    character(len=*), intent(in) :: file
    status = c_restore_file(struct(this%link), terminated(file))
  end function restore_state_file

  integer function save_state_bytes(this, bytes) result(status)
    class(bmi_thalweg), intent(inout) :: this
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer(c_int8_t), pointer :: saved(:)
    type(c_ptr) :: address
    integer(c_size_t) :: length
    status = c_save(struct(this%link), address, length)
    if (status /= BMI_SUCCESS) return
    call c_f_pointer(address, saved, [length])
    allocate (bytes, source=saved)
    call c_free(address)
  end function save_state_bytes

  integer function restore_state_bytes(this, bytes) result(status)
    class(bmi_thalweg), intent(inout) :: this
    integer(c_int8_t), intent(in) :: bytes(:)
    status = c_restore(struct(this%link), bytes, size(bytes, kind=c_size_t))
  end function restore_state_bytes

  integer function get_parameter_names(this, names) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=BMI_MAX_VAR_NAME), allocatable, intent(out) :: names(:)
    status = split_lines(c_parameter_names(struct(this%link)), names)
  end function get_parameter_names

  integer function get_balance_names(this, names) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=BMI_MAX_VAR_NAME), allocatable, intent(out) :: names(:)
    status = split_lines(c_balance_names(struct(this%link)), names)
  end function get_balance_names

  integer function get_site_names(this, name, names) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=*), intent(in) :: name
    character(len=BMI_MAX_VAR_NAME), allocatable, intent(out) :: names(:)
    status = split_lines(c_site_names(struct(this%link), terminated(name)), names)
  end function get_site_names

  integer function get_notices(this, notices) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=BMI_MAX_VAR_NAME), allocatable, intent(out) :: notices(:)
    status = split_lines(c_notices(struct(this%link)), notices)
  end function get_notices

  integer function get_start_date(this, date) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=:), allocatable, intent(out) :: date
    status = take_text(c_start_date(struct(this%link)), date)
  end function get_start_date

  integer function get_coordinate_system(this, system) result(status)
    class(bmi_thalweg), intent(in) :: this
    character(len=:), allocatable, intent(out) :: system
    status = take_text(c_coordinate_system(struct(this%link)), system)
  end function get_coordinate_system

  ! Returns why the last failed call failed.
  function last_error(this) result(text)
    class(bmi_thalweg), intent(in) :: this
    character(len=:), allocatable :: text
    call copy_text(c_last_error(struct(this%link)), text)
  end function last_error
end module thalweg_bmi
