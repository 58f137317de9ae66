#include "baker/input/settings/source_reader.h"

#include "baker/base/text/toml_value.h"
#include "runtime/sound/panning/angles.h"

namespace earshot {
namespace {

/// A rectangle or a box: by `size` and `yaw`, or by its `edges`.
void readBoxGeometry(const TomlValue& table, ExtendedSource& source) {
  source.points = {table.at("centre").vec3()};
  const std::optional<TomlValue> edges = table.find("edges");
  const TomlValue given = edges ? *edges : table.at("size");
  const std::vector<TomlValue> items = given.items();
  if (items.size() != 2 && items.size() != 3) given.fail("give two for an area, or three for a volume");
  const std::optional<TomlValue> turn = edges ? std::nullopt : table.find("yaw");
  const double yaw = turn ? turn->number() * kDegree : 0;
  const std::array<Vec3, 3> axes{
      {{std::cos(yaw), std::sin(yaw), 0}, {-std::sin(yaw), std::cos(yaw), 0}, {0, 0, 1}}};
  for (size_t i = 0; i < items.size(); ++i) {
    source.edges[i] = edges ? items[i].vec3() : axes[i] * items[i].number(0, 1e6);
  }
  source.shape = items.size() == 2 ? SourceShape::kArea : SourceShape::kVolume;
}

void readSourceGeometry(const TomlValue& table, SourceSettings& settings) {
  ExtendedSource& source = settings.source;
  const std::optional<TomlValue> mesh = table.find("mesh"), points = table.find("points");
  if (mesh.has_value() + points.has_value() + table.find("centre").has_value() != 1) {
    table.fail("give one of points (a line), centre (an area or a volume) and mesh");
  }
  if (mesh) {
    settings.mesh = mesh->text();
    if (settings.mesh.empty()) mesh->fail("the pattern is empty");
    const std::optional<TomlValue> shape = table.find("shape");
    source.shape =
        shape ? static_cast<SourceShape>(shape->choice({"line", "area", "volume"})) : SourceShape::kVolume;
  } else if (points) {
    for (const TomlValue& point : points->items()) source.points.push_back(point.vec3());
  } else {
    readBoxGeometry(table, source);
  }
}

DistanceLaw readDistanceLaw(const TomlValue& table, SourceShape shape) {
  DistanceLaw law;
  const std::optional<TomlValue> model = table.find("model"), prototype = table.find("prototype"),
                                 parameters = table.find("parameters"), rows = table.find("table");
  if (model.has_value() + prototype.has_value() + parameters.has_value() + rows.has_value() > 1) {
    table.fail("give at most one of model, prototype, parameters and table");
  }
  law.model = shape == SourceShape::kPolyline ? CurveModel::kExact : CurveModel::kAreaRefined;
  if (model) law.model = static_cast<CurveModel>(model->choice(derivedModelNames()));
  if (prototype)
    law.model = prototype->choice({"point", "endless-line"}) ? CurveModel::kEndless : CurveModel::kPoint;
  if (parameters) {
    law.model = CurveModel::kParameters;
    law.d1 = parameters->at("d1").number();
    law.d2 = parameters->at("d2").number();
    if (const auto alpha = parameters->find("alpha")) law.alpha = alpha->number(0, 40);
  }
  for (const TomlValue& row : table.list("table")) {
    const std::vector<TomlValue> cells = row.items();
    if (cells.size() != 2) row.fail("a row is [metres, decibels]");
    law.table.push_back({cells[0].number(), cells[1].number()});
  }
  if (rows) law.model = CurveModel::kTable;
  if (const auto offset = table.find("offset_db")) law.offset = offset->number(-120, 120);
  if (const auto least = table.find("min_distance")) law.minDistance = least->number(0.001, 1e6);
  if (const char* fault = findFault(law)) table.fail(fault);
  return law;
}

void readSourceCoherence(const TomlValue& table, ExtendedSource& source) {
  const std::optional<TomlValue> shares = table.find("coherence"), below = table.find("coherent_below");
  if (shares && below) below->fail("give coherence or coherent_below, not both");
  if (below) source.coherentBelow = static_cast<float>(below->number(0, 1e5));
  if (shares) {
    const std::vector<TomlValue> items = shares->items();
    if (items.size() != 1 && items.size() != kBandCount)
      shares->fail("give one number, or one for each of three bands");
    for (size_t band = 0; band < kBandCount; ++band) {
      source.coherence[band] = static_cast<float>(items[band % items.size()].number(0, 1));
    }
  }
  if (const auto model = table.find("coherent_model")) {
    source.broadbandCoherence = model->choice({"coherent", "coherent-broadband"}) == 1;
  }
  if (const auto mix = table.find("mix")) source.mixInDecibels = mix->choice({"linear", "db"}) == 1;
}

}  // namespace

const std::vector<std::string>& derivedModelNames() {
  static const std::vector<std::string> names{"three-piece", "two-piece", "quadratic",
                                              "exact",       "area",      "area-refined",
                                              "area-simple", "coherent",  "coherent-broadband"};
  return names;
}

SourceSettings readSourceSettings(const TomlValue& table) {
  SourceSettings settings;
  ExtendedSource& source = settings.source;
  readSourceGeometry(table, settings);
  source.law = readDistanceLaw(table, source.shape);
  readSourceCoherence(table, source);
  if (const auto channels = table.find("channels"))
    source.channels = channels->integer(1, kMaxSourceChannels);
  if (const auto correction = table.find("size_correction")) source.sizeCorrection = correction->boolean();
  if (const auto projected = table.find("projected")) source.projected = projected->boolean();
  if (const auto reference = table.find("reference"); reference && reference->isArray()) {
    source.reference = SourceReference::kGiven;
    source.referencePoint = reference->vec3();
  } else if (reference) {
    source.reference = static_cast<SourceReference>(reference->choice({"nearest", "centre"}));
  }
  // A source from a mesh is checked once it has its geometry.
  if (const char* fault = settings.mesh.empty() ? findFault(source) : nullptr) table.fail(fault);
  return settings;
}

}  // namespace earshot
