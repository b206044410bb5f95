// Saves and restores a model as ngen and its ngwpc branch do: ngen_protocol CONFIG
// CONFIG is a daily model with forcing, on a scalar grid.
#include <cstdint>
#include <cstdio>
#include <thalweg.hxx>

#define EXPECT(condition) expect(condition, #condition)

static void expect(bool holds, const char *what) {
  if (!holds) {
    std::fprintf(stderr, "%s\n", what);
    std::exit(1);
  }
}

template <typename Call> static bool fails(Call call, const char *reason) {
  try {
    call();
  } catch (const thalweg::Error &error) {
    return std::string(error.what()).find(reason) != std::string::npos;
  }
  return false;
}

static std::vector<char> save_as_ngen(bmi::Bmi &model) {
  int trigger = 1;
  int64_t size = -1;
  model.SetValue("ngen::serialization_create", &trigger);
  model.GetValue("ngen::serialization_size", &size);
  EXPECT(model.GetVarNbytes("ngen::serialization_state") == size);
  std::vector<char> state(size);
  model.GetValue("ngen::serialization_state", state.data());
  model.SetValue("ngen::serialization_free", &trigger);
  return state;
}

static void restore_as_ngen(bmi::Bmi &model, std::vector<char> state) {
  int64_t size = state.size();
  model.SetValue("ngen::serialization_size", &size);
  EXPECT(model.GetVarNbytes("ngen::serialization_state") == size);
  model.SetValue("ngen::serialization_state", state.data());
}

static std::vector<char> save_as_ngwpc(bmi::Bmi &model) {
  uint64_t *size = static_cast<uint64_t *>(model.GetValuePtr("serialization_create"));
  char *bytes = static_cast<char *>(model.GetValuePtr("serialization_state"));
  std::vector<char> state(bytes, bytes + *size);
  model.SetValue("serialization_free", nullptr);
  return state;
}

int main(int, char **arguments) {
  thalweg::Thalweg model, other;
  model.Initialize(arguments[1]);
  other.Initialize(arguments[1]);
  EXPECT(model.GetVarUnits("ngen::serialization_create") == "ngen::trigger");
  EXPECT(model.GetVarUnits("ngen::serialization_free") == "ngen::trigger");
  EXPECT(model.GetVarUnits("ngen::serialization_size") == "bytes");
  EXPECT(model.GetVarUnits("ngen::serialization_state") == "ngen::opaque");
  EXPECT(model.GetVarType("ngen::serialization_size") == "int64");
  EXPECT(model.GetVarItemsize("ngen::serialization_state") == 1);
  EXPECT(fails([&] { model.GetVarGrid("ngen::serialization_state"); }, "no variable"));
  EXPECT(fails([&] { model.GetValuePtr("ngen::serialization_state"); }, "is empty"));

  model.UpdateUntil(40);
  std::vector<char> state = save_as_ngen(model);
  EXPECT(state == model.SaveState());
  restore_as_ngen(other, state);
  EXPECT(other.GetCurrentTime() == 40);
  model.UpdateUntil(80);
  other.UpdateUntil(80);
  EXPECT(save_as_ngwpc(other) == model.SaveState());

  other.SetValue("serialization_state", state.data());
  EXPECT(other.SaveState() == state);
  state.pop_back();
  EXPECT(fails([&] { restore_as_ngen(model, state); }, "damaged"));
  char nonsense[] = "?";
  EXPECT(fails([&] { model.SetValue("serialization_state", nonsense); }, "no Thalweg checkpoint"));
  EXPECT(model.GetCurrentTime() == 80);

  EXPECT(model.GetInputVarNames().at(0).find("precipitation") != std::string::npos);
  EXPECT(model.GetParameterNames().size() > 1 && model.GetCoordinateSystem().empty());
  std::puts(model.GetStartDate().c_str());
}
