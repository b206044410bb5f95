/* The grids, which are scalar, uniform or points. */
#include <string.h>

#include "java.h"
#include "model.h"

enum { NO_RANK_WILL_DO = 3 };

static const char *type_of(const Grid *grid) {
  return grid->x ? "points" : grid->rank == 0 ? "scalar" : "uniform_rectilinear";
}

/* Returns a grid that has at least this rank, or NULL after recording a failure. */
static const Grid *grid_with(Bmi *self, int id, const void *buffer, int rank, const char *wanted) {
  const Model *model = model_of(self, buffer);
  if (model == NULL) {
    return NULL;
  }
  int count = (int)model->table->grid_count;
  if (id < 0 || id >= count) {
    fail(self, format("there is no grid %d; the ids run from 0 to %d", id, count - 1));
    return NULL;
  }
  const Grid *grid = &model->table->grids[id];
  if (grid->rank < rank) {
    fail(self, format("grid %d is %s and has no %s", id, type_of(grid), wanted));
    return NULL;
  }
  return grid;
}

/* Returns a grid that has axes, or NULL after recording a failure. */
static const Grid *uniform(Bmi *self, int id, const void *buffer, const char *wanted) {
  const Grid *grid = grid_with(self, id, buffer, 1, wanted);
  return grid && grid->x ? grid_with(self, id, buffer, NO_RANK_WILL_DO, wanted) : grid;
}

static int get_grid_rank(Bmi *self, int id, int *rank) {
  const Grid *grid = grid_with(self, id, rank, 0, "rank");
  return grid ? give_int(rank, grid->rank) : BMI_FAILURE;
}

static int get_grid_size(Bmi *self, int id, int *size) {
  const Grid *grid = grid_with(self, id, size, 0, "size");
  return grid ? give_int(size, grid->size) : BMI_FAILURE;
}

static int get_grid_type(Bmi *self, int id, char *type) {
  const Grid *grid = grid_with(self, id, type, 0, "type");
  return grid ? give_text(type, type_of(grid)) : BMI_FAILURE;
}

static int get_grid_shape(Bmi *self, int id, int *shape) {
  const Grid *grid = uniform(self, id, shape, "shape");
  for (int i = 0; grid != NULL && i < grid->rank; i++) {
    shape[i] = (int)grid->axes[i].count;
  }
  return grid ? BMI_SUCCESS : BMI_FAILURE;
}

static int get_grid_spacing(Bmi *self, int id, double *spacing) {
  const Grid *grid = uniform(self, id, spacing, "spacing");
  for (int i = 0; grid != NULL && i < grid->rank; i++) {
    spacing[i] = grid->axes[i].spacing;
  }
  return grid ? BMI_SUCCESS : BMI_FAILURE;
}

static int get_grid_origin(Bmi *self, int id, double *origin) {
  const Grid *grid = uniform(self, id, origin, "origin");
  for (int i = 0; grid != NULL && i < grid->rank; i++) {
    origin[i] = grid->axes[i].origin;
  }
  return grid ? BMI_SUCCESS : BMI_FAILURE;
}

static int coordinates(Bmi *self, int id, double *nodes, int from_last, const char *wanted) {
  const Grid *grid = grid_with(self, id, nodes, from_last, wanted);
  if (grid == NULL) {
    return BMI_FAILURE;
  }
  if (grid->x != NULL) {
    memcpy(nodes, from_last == 1 ? grid->x : grid->y, (size_t)grid->size * sizeof *nodes);
    return BMI_SUCCESS;
  }
  const Axis *axis = &grid->axes[grid->rank - from_last];
  for (int i = 0; i < axis->count; i++) {
    nodes[i] = axis->origin + i * axis->spacing;
  }
  return BMI_SUCCESS;
}

static int get_grid_x(Bmi *self, int id, double *x) { return coordinates(self, id, x, 1, "x axis"); }

static int get_grid_y(Bmi *self, int id, double *y) { return coordinates(self, id, y, 2, "y axis"); }

static int get_grid_z(Bmi *self, int id, double *z) { return coordinates(self, id, z, 3, "z axis"); }

static int refuse_edges(Bmi *self, int id, int *buffer) {
  grid_with(self, id, buffer, NO_RANK_WILL_DO, "edges");
  return BMI_FAILURE;
}

static int refuse_faces(Bmi *self, int id, int *buffer) {
  grid_with(self, id, buffer, NO_RANK_WILL_DO, "faces");
  return BMI_FAILURE;
}

void register_grids(Bmi *self) {
  self->get_grid_rank = get_grid_rank;
  self->get_grid_size = get_grid_size;
  self->get_grid_type = get_grid_type;
  self->get_grid_shape = get_grid_shape;
  self->get_grid_spacing = get_grid_spacing;
  self->get_grid_origin = get_grid_origin;
  self->get_grid_x = get_grid_x;
  self->get_grid_y = get_grid_y;
  self->get_grid_z = get_grid_z;
  self->get_grid_node_count = get_grid_size;
  self->get_grid_edge_count = refuse_edges;
  self->get_grid_edge_nodes = refuse_edges;
  self->get_grid_face_count = refuse_faces;
  self->get_grid_face_edges = refuse_faces;
  self->get_grid_face_nodes = refuse_faces;
  self->get_grid_nodes_per_face = refuse_faces;
}
