// Thalweg behind CSDMS's C++ interface. It needs C++11; link with -lthalweg.
//
// A call that fails throws thalweg::Error. thalweg.h describes the functions beyond BMI.
#ifndef THALWEG_HXX
#define THALWEG_HXX

#include <cstdlib>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

// ngen declares the same class in its bmi.hpp.
#ifndef BMI_HPP
#include "bmi.hxx"
#endif

#include "thalweg.h"

namespace thalweg {

class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

// Any Thalweg model. Its destructor finalizes it.
class Thalweg : public bmi::Bmi {
public:
  Thalweg() {
    register_bmi(&model_);
    thalweg_print_errors(&model_, 0);
  }
  Thalweg(const Thalweg &) = delete;
  Thalweg &operator=(const Thalweg &) = delete;
  ~Thalweg() override { model_.finalize(&model_); }

  void Initialize(std::string config_file) override {
    call(model_.initialize, config_file.c_str());
  }
  void Update() override { call(model_.update); }
  void UpdateUntil(double time) override { call(model_.update_until, time); }
  void Finalize() override { call(model_.finalize); }

  std::string GetComponentName() override { return text(model_.get_component_name); }
  int GetInputItemCount() override { return ask<int>(model_.get_input_item_count); }
  int GetOutputItemCount() override { return ask<int>(model_.get_output_item_count); }
  std::vector<std::string> GetInputVarNames() override {
    return names(model_.get_input_var_names, GetInputItemCount());
  }
  std::vector<std::string> GetOutputVarNames() override {
    return names(model_.get_output_var_names, GetOutputItemCount());
  }

  int GetVarGrid(std::string name) override { return ask<int>(model_.get_var_grid, name.c_str()); }
  std::string GetVarType(std::string name) override {
    return text(model_.get_var_type, name.c_str());
  }
  std::string GetVarUnits(std::string name) override {
    return text(model_.get_var_units, name.c_str());
  }
  int GetVarItemsize(std::string name) override {
    return ask<int>(model_.get_var_itemsize, name.c_str());
  }
  int GetVarNbytes(std::string name) override {
    return ask<int>(model_.get_var_nbytes, name.c_str());
  }
  std::string GetVarLocation(std::string name) override {
    return text(model_.get_var_location, name.c_str());
  }

  double GetCurrentTime() override { return ask<double>(model_.get_current_time); }
  double GetStartTime() override { return ask<double>(model_.get_start_time); }
  double GetEndTime() override { return ask<double>(model_.get_end_time); }
  std::string GetTimeUnits() override { return text(model_.get_time_units); }
  double GetTimeStep() override { return ask<double>(model_.get_time_step); }

  void GetValue(std::string name, void *dest) override {
    call(model_.get_value, name.c_str(), dest);
  }
  void *GetValuePtr(std::string name) override {
    return ask<void *>(model_.get_value_ptr, name.c_str());
  }
  void GetValueAtIndices(std::string name, void *dest, int *inds, int count) override {
    call(model_.get_value_at_indices, name.c_str(), dest, inds, count);
  }

  void SetValue(std::string name, void *src) override { call(model_.set_value, name.c_str(), src); }
  void SetValueAtIndices(std::string name, int *inds, int count, void *src) override {
    call(model_.set_value_at_indices, name.c_str(), inds, count, src);
  }

  int GetGridRank(const int grid) override { return ask<int>(model_.get_grid_rank, grid); }
  int GetGridSize(const int grid) override { return ask<int>(model_.get_grid_size, grid); }
  std::string GetGridType(const int grid) override { return text(model_.get_grid_type, grid); }

  void GetGridShape(const int grid, int *shape) override {
    call(model_.get_grid_shape, grid, shape);
  }
  void GetGridSpacing(const int grid, double *spacing) override {
    call(model_.get_grid_spacing, grid, spacing);
  }
  void GetGridOrigin(const int grid, double *origin) override {
    call(model_.get_grid_origin, grid, origin);
  }
  void GetGridX(const int grid, double *x) override { call(model_.get_grid_x, grid, x); }
  void GetGridY(const int grid, double *y) override { call(model_.get_grid_y, grid, y); }
  void GetGridZ(const int grid, double *z) override { call(model_.get_grid_z, grid, z); }

  int GetGridNodeCount(const int grid) override {
    return ask<int>(model_.get_grid_node_count, grid);
  }
  int GetGridEdgeCount(const int grid) override {
    return ask<int>(model_.get_grid_edge_count, grid);
  }
  int GetGridFaceCount(const int grid) override {
    return ask<int>(model_.get_grid_face_count, grid);
  }
  void GetGridEdgeNodes(const int grid, int *edge_nodes) override {
    call(model_.get_grid_edge_nodes, grid, edge_nodes);
  }
  void GetGridFaceEdges(const int grid, int *face_edges) override {
    call(model_.get_grid_face_edges, grid, face_edges);
  }
  void GetGridFaceNodes(const int grid, int *face_nodes) override {
    call(model_.get_grid_face_nodes, grid, face_nodes);
  }
  void GetGridNodesPerFace(const int grid, int *nodes_per_face) override {
    call(model_.get_grid_nodes_per_face, grid, nodes_per_face);
  }

  std::string GetStartDate() { return given(thalweg_start_date(&model_)); }
  std::string GetCoordinateSystem() { return given(thalweg_coordinate_system(&model_)); }
  std::vector<std::string> GetParameterNames() { return lines(thalweg_parameter_names(&model_)); }
  std::vector<std::string> GetBalanceNames() { return lines(thalweg_balance_names(&model_)); }
  std::vector<std::string> GetNotices() { return lines(thalweg_notices(&model_)); }
  std::vector<std::string> GetSiteNames(const std::string &name) {
    return lines(thalweg_site_names(&model_, name.c_str()));
  }

  std::vector<char> SaveState() {
    void *bytes;
    size_t size;
    call(thalweg_save_state, &bytes, &size);
    std::unique_ptr<char, void (*)(void *)> owned(static_cast<char *>(bytes), std::free);
    return std::vector<char>(owned.get(), owned.get() + size);
  }
  void RestoreState(const std::vector<char> &checkpoint) {
    call(thalweg_restore_state, checkpoint.data(), checkpoint.size());
  }
  void SaveStateFile(const std::string &file) { call(thalweg_save_state_file, file.c_str()); }
  void RestoreStateFile(const std::string &file) { call(thalweg_restore_state_file, file.c_str()); }

private:
  ::Bmi model_;

  template <typename Function, typename... Arguments>
  void call(Function function, Arguments... arguments) {
    if (function(&model_, arguments...) != 0) {
      throw Error(thalweg_last_error(&model_));
    }
  }

  template <typename Answer, typename Function, typename... Arguments>
  Answer ask(Function function, Arguments... arguments) {
    Answer answer;
    call(function, arguments..., &answer);
    return answer;
  }

  template <typename Function, typename... Arguments>
  std::string text(Function function, Arguments... arguments) {
    char answer[BMI_MAX_VAR_NAME];
    call(function, arguments..., answer);
    return answer;
  }

  std::vector<std::string> names(int (*function)(::Bmi *, char **), int count) {
    std::vector<char> texts(static_cast<size_t>(count) * BMI_MAX_VAR_NAME);
    std::vector<char *> starts;
    for (size_t at = 0; at < texts.size(); at += BMI_MAX_VAR_NAME) {
      starts.push_back(&texts[at]);
    }
    call(function, starts.data());
    return std::vector<std::string>(starts.begin(), starts.end());
  }

  std::string given(const char *answer) {
    if (answer == nullptr) {
      throw Error(thalweg_last_error(&model_));
    }
    return answer;
  }

  std::vector<std::string> lines(const char *answer) {
    std::istringstream all(given(answer));
    std::vector<std::string> found;
    for (std::string line; std::getline(all, line);) {
      found.push_back(line);
    }
    return found;
  }
};

} // namespace thalweg

#endif
