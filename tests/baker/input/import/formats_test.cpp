#include <fmt/core.h>
#include <minizip/zip.h>

#include "tests/baker/input/import/imported.h"
#include "tests/baker_support/gltf_builder.h"

namespace earshot {
namespace {

using testing::HasSubstr;

/// Every file here holds this triangle, in its own axes and units.
const std::vector<long> kOneTriangle{500, 0, 0, 4000, 0, 0, 0, 2000, 3000};
const std::vector<float> kOneTriangleZUp{0.5, 0, 0, 4, 0, 0, 0, 2, 3};

std::string asUtf16(std::string_view ascii) {
  std::string wide = "\xFF\xFE";
  for (const char c : ascii) wide += c == '\n' ? std::string("\r\0\n\0", 4) : std::string{c, '\0'};
  return wide;
}

std::string colladaTriangle(const char* up, const char* numbers) {
  return fmt::format(R"(<?xml version="1.0" encoding="ISO-8859-1"?><COLLADA version="1.4.1">
<asset><unit meter="0.5"/><!-- <up_axis>X_UP</up_axis> --><up_axis> {} </up_axis></asset>
<library_effects><effect id="e"><profile_COMMON><technique><lambert><diffuse><color> red</color></diffuse></lambert>
</technique></profile_COMMON></effect></library_effects>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">
 {}</float_array><technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices><triangles count="1">
<input semantic="VERTEX" source="#v" offset="0"/><p> 0 1 2 </p></triangles></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node id="n" name="Wall"><instance_geometry url="#g"/></node></visual_scene>
</library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)",
                     up, numbers);
}

/// In units of 50 cm, with Z up as 3ds Max declares it.
constexpr const char* kFbxTriangle = R"(; FBX 7.4.0 project file
FBXHeaderExtension: { FBXVersion: 7400
}
GlobalSettings: { Properties70: {
P: "UpAxis", "int", "Integer", "",2
P: "FrontAxis", "int", "Integer", "",1
P: "FrontAxisSign", "int", "Integer", "",-1
P: "UnitScaleFactor", "double", "Number", "",50
} }
Objects: {
Geometry: 1, "Geometry::", "Mesh" { Vertices: *9 { a: 1,0,0,8,0,0,0,4,6 }
PolygonVertexIndex: *3 { a: 0,1,-3 } }
Model: 2, "Model::Wall", "Mesh" { Version: 232
} }
Connections: {
C: "OO",2,0
C: "OO",1,2
}
)";

std::string plyHeaderOf(const char* format) {
  return fmt::format(
      "ply\nformat {} 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
      "element face 1\nproperty list uchar uchar vertex_indices\nend_header\n",
      format);
}

std::string binaryPlyTriangle() {
  std::string numbers(bytesOfValues(kOneTriangleZUp));
  numbers[0] = '\n';
  return plyHeaderOf("binary_little_endian") + numbers + std::string("\3\0\1\2", 4);
}

std::string binaryStlTriangle() {
  return "solid" + std::string(75, ' ') + std::string("\1\0\0\0", 4) + std::string(12, '\0') +
         std::string(bytesOfValues(kOneTriangleZUp)) + std::string(2, '\0');
}

const std::vector<std::pair<std::string, std::string>>& textTriangles() {
  static const std::vector<std::pair<std::string, std::string>> files{
      {"a.OBJ", "mtllib gone.mtl\n  v .5 0 0 # first\nv 4,0 0 0 1 1 1 1\nv 0 3 \\\n-2\nf 1/1/1 -2//1 3"},
      {"a.ply", plyHeaderOf("ascii") + "0.5 0 0\n\n4 0 0 0 2 3\n3 0 1 2"},
      {"a.stl",
       "SOLID a\nFACET NORMAL 0 0 0\nOUTER LOOP\nVERTEX 0.5 0 0\nVERTEX 4 0 0\nVERTEX 0 2 "
       "3\nENDLOOP\nENDFACET"},
      {"y.dae", colladaTriangle("Y_UP", "1 0 0 8 0 0 0 6 -4")},
      {"z.dae", colladaTriangle("Z_UP", "1 0 0 8 0 0 0 4 6")},
      {"a.fbx", kFbxTriangle}};
  return files;
}

TEST(ImportFormats, ReadAlikeInEveryEncoding) {
  const Workspace workspace;
  for (const auto& [name, text] : textTriangles()) {
    for (const std::string& bytes : {text, "\uFEFF" + text, asUtf16(text)}) {
      EXPECT_EQ(cornerMillimetres(importFile(workspace.write("Große 壁/" + name, bytes))), kOneTriangle)
          << name;
    }
  }
}

TEST(ImportFormats, ReadAwkwardBinaryFiles) {
  const Workspace workspace;
  EXPECT_EQ(cornerMillimetres(importFile(workspace.write("a.ply", binaryPlyTriangle()))), kOneTriangle);
  EXPECT_EQ(cornerMillimetres(importFile(workspace.write("a.stl", binaryStlTriangle() + "\r\n"))),
            kOneTriangle);
}

TEST(ImportFormats, LetTheUpAxisOverrideTheFileButNotItsUnits) {
  const Workspace workspace;
  const BakeSettings settings{.up = UpAxis::kZ, .scale = 2};
  const Level level =
      importFile(workspace.write("a.dae", colladaTriangle("Y_UP", "0.5 0 0 4 0 0 0 2 3")), settings);
  EXPECT_EQ(cornerMillimetres(level), kOneTriangle);
}

TEST(ImportFormats, KeepAConcaveFacesShapeAndNames) {
  const Workspace workspace;
  const Level level = importFile(workspace.write("a.obj",
                                                 "v 4 0 0\nv 4 1 0\nv 1 1 0\nv 1 4 0\nv 0 4 0\nv 0 0 0\n"
                                                 "o Sky\nf 1 2 3\no Floor\ng top\nf 1 2 3 4 5 6\n"),
                                 {.ignore = {"Sky"}, .global = {"Floor"}});
  double area = 0;
  for (const Triangle& triangle : level.triangles) {
    const auto corner = [&](int i) { return level.vertices[triangle.corners[i]]; };
    area += length(cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
    EXPECT_EQ(triangle.surface.occluder, Occluder::kGlobal);
  }
  EXPECT_DOUBLE_EQ(area, 7);
}

TEST(ImportFormats, KeepMillimetresOnAMapGrid) {
  const Workspace workspace;
  const Level level =
      importFile(workspace.write("a.obj", "v 900000.001 0 0\nv 900004.002 0 0\nv 900000.003 3 0\nf 1 2 3"));
  EXPECT_THAT(cornerMillimetres(level),
              testing::ElementsAre(900000001, 0, 0, 900004002, 0, 0, 900000003, 0, 3000));
}

TEST(ImportFormats, RefuseWhatIsCutShort) {
  const Workspace workspace;
  auto files = textTriangles();
  files.emplace_back("b.ply", binaryPlyTriangle());
  files.emplace_back("b.stl", binaryStlTriangle());
  for (const auto& [name, bytes] : files) {
    for (const size_t kept : {bytes.size() / 3, bytes.size() - 12}) {
      EXPECT_THAT(importRefusal(workspace.write(name, bytes.substr(0, kept))), HasSubstr(name + ": "))
          << kept;
    }
  }
}

TEST(ImportFormats, NameWhatTheyCannotRead) {
  const Workspace workspace;
  const auto refusal = [&](const char* name, const char* bytes) {
    return importRefusal(workspace.write(name, bytes));
  };
  EXPECT_THAT(refusal("a.fbx", "version https://git-lfs.github.com/spec/v1\n"), HasSubstr("git lfs pull"));
  EXPECT_THAT(refusal("a.usdz", "PK"), HasSubstr("is a USD file"));
  EXPECT_THAT(refusal("a.ifc", "ISO-10303-21;\nFILE_SCHEMA(('IFC4'));"), HasSubstr("is IFC4, and"));
  EXPECT_THAT(refusal("a.xyzzy", "hello"), HasSubstr("a.xyzzy: is in no format"));
  EXPECT_THAT(refusal("a.glb", ""), HasSubstr("a.glb: is empty"));
  EXPECT_THAT(refusal("a.obj", "v 0 0 0\nf 1 1 2"), HasSubstr("line 2: a face names vertex 2"));
  EXPECT_THAT(refusal("a.obj", "v 0 0 nan\nf 1 1 1"), HasSubstr("not a finite number"));
  EXPECT_THAT(importRefusal(workspace.path("gone.obj")), HasSubstr("gone.obj: cannot be read: No such file"));
  EXPECT_THAT(importRefusal(workspace.path()), HasSubstr("is a folder"));
}

std::filesystem::path zipped(const std::filesystem::path& file,
                             const std::vector<std::array<std::string, 2>>& entries) {
  zipFile archive = zipOpen(file.c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, bytes] : entries) {
    zipOpenNewFileInZip(archive, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, 6);
    zipWriteInFileInZip(archive, bytes.data(), static_cast<unsigned>(bytes.size()));
  }
  zipClose(archive, nullptr);
  return file;
}

TEST(ImportFormats, ReadTheColladaFileThatAnArchiveNames) {
  const Workspace workspace;
  const std::filesystem::path file = workspace.path("a.zae");
  const std::string level = colladaTriangle("Z_UP", "1 0 0 8 0 0 0 4 6"),
                    manifest = "<dae_root>\n./my%20level/b.dae#s </dae_root>";
  zipped(file, {{"a.dae", "other"}, {"manifest.xml", manifest}, {"my level/b.dae", level}});
  EXPECT_EQ(cornerMillimetres(importFile(file)), kOneTriangle);
  zipped(file, {{"a.png", "picture"}, {"__MACOSX/._B.DAE", "notes"}, {"B.DAE", level}});
  EXPECT_EQ(cornerMillimetres(importFile(file)), kOneTriangle);
  for (const char* entry : {"sub/a.dae", "sub\\a.dae", "./Sub/a.dae"}) {
    for (const char* root : {"sub\\a.dae", "./sub/a.dae", "/sub/a.dae", "file://sub/a.dae"}) {
      zipped(file, {{"manifest.xml", std::string("<dae_root>") + root + "</dae_root>"}, {entry, level}});
      EXPECT_EQ(cornerMillimetres(importFile(file)), kOneTriangle) << entry << " as " << root;
    }
  }
  EXPECT_EQ(cornerMillimetres(importFile(workspace.write("unzipped.zae", level))), kOneTriangle);
  EXPECT_THAT(importRefusal(zipped(file, {{"manifest.xml", manifest}})), HasSubstr("a.zae: is damaged"));
  EXPECT_THAT(importRefusal(zipped(file, {{"a.png", "picture"}})), HasSubstr("a.zae: holds no .dae"));
}

TEST(ImportFormats, RefuseAnArchiveThatUnpacksTooLarge) {
  const std::string entry = "PK\1\2" + std::string(20, '\0') + "\xFF\xFF\xFF\xF0" + std::string(18, '\0');
  const std::string zip = "PK\3\4" + entry + "PK\5\6" + std::string(18, '\0');
  EXPECT_THAT(importRefusal(Workspace().write("a.3mf", zip)), HasSubstr("limit of 2 GiB"));
}

TEST(ImportFormats, OutliveAnImporterThatRunsAway) {
  const Workspace workspace;
  const std::filesystem::path file = workspace.write("a.off", "OFF\n2000000000 1 0\n0 0 0\n");
  EXPECT_THAT(importRefusal(file), HasSubstr("a.off: takes far more memory"));
}

}  // namespace
}  // namespace earshot
