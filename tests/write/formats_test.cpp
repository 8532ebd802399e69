#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "io/write/names.hpp"
#include "kconnect/error.hpp"
#include "kconnect/write.hpp"
#include "write/samples.hpp"

namespace kconnect::testing {
namespace {

using nlohmann::json;

template <class AnyResult>
json parsed(const Problem& problem, const AnyResult& result, const char* format = "json") {
  return json::parse(render(problem, result, format));
}

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

Result infeasible_bow_tie() {
  Result result;
  result.status = Status::infeasible;
  result.k = 3;
  result.largest_k = 2;
  result.witness = Witness{{1}, {{2, 0}}, {0}};
  return result;
}

TEST(Json, HoldsTheDesignByName) {
  const Problem problem = bow_tie();
  Result result = taking_all(problem);
  result.statistics = {3, 17, 3.5, {{"cut", 4, 31, 0.25}}, {{"theta1", 2, 9, 0}}, {{"lp", 5, 0, 1}}, {{0.5, {}, 1}}};
  const json out = parsed(problem, result);
  EXPECT_EQ(out["format"], 1);
  EXPECT_EQ(out["status"], "optimal");
  EXPECT_EQ(out["failures"], "node");
  EXPECT_EQ(out["cost"].dump(), "4");
  EXPECT_EQ(out["gap"].dump(), "0");
  EXPECT_EQ(out["links"].size(), 7);
  EXPECT_EQ(out["links"][6], R"({"source": "b", "target": "e", "cost": 4, "existing": false})"_json);
  EXPECT_EQ(out["sites"][0], R"({"name": "a", "label": "Alpha", "x": 0, "y": 0})"_json);
  EXPECT_EQ(out["sites"][4], R"({"name": "e"})"_json);
  EXPECT_EQ(out["statistics"], R"({
    "nodes": 3, "lp_iterations": 17, "root_bound": 3.5, "cuts": {"cut": 31}, "reductions": {"theta1": 9},
    "components": {"cut": {"calls": 4, "found": 31, "seconds": 0.25}, "theta1": {"calls": 2, "found": 9, "seconds": 0},
                   "lp": {"calls": 5, "found": 0, "seconds": 1}},
    "history": [{"seconds": 0.5, "cost": null, "bound": 1}]})"_json);
}

TEST(Json, ExplainsAnInfeasibleProblem) {
  const json out = parsed(bow_tie(), infeasible_bow_tie());
  EXPECT_EQ(out["status"], "infeasible");
  for (const char* key : {"cost", "bound", "gap"}) EXPECT_TRUE(out.at(key).is_null()) << key;
  EXPECT_EQ(out["witness"], R"({"failed_nodes": ["b"], "failed_links": [["c", "a"]], "cut_off": ["a"]})"_json);
  EXPECT_EQ(out["largest_k"], 2);
  EXPECT_EQ(out["links"], json::array());
}

TEST(Json, ReportsACheck) {
  Problem problem = bow_tie();
  problem.links.back() = {3, 3, 1, true};
  const json out = parsed(problem, check(problem, 2));
  EXPECT_EQ(out["holds"], false);
  EXPECT_EQ(out["connectivity"], 1);
  EXPECT_EQ(out["cut_nodes"], json::array({"c"}));
  EXPECT_EQ(out["witness"]["failed_nodes"], json::array({"c"}));
  EXPECT_EQ(out["links"].size(), 6) << "a loop is no link";
  EXPECT_TRUE(parsed(problem, check(problem)).at("k").is_null());
}

TEST(Json, HasNoInfinity) {
  Result result = taking_all(bow_tie());
  result.gap = std::numeric_limits<double>::infinity();
  EXPECT_TRUE(parsed(bow_tie(), result).at("gap").is_null());
}

TEST(Json, KeepsControlCharactersButEscapesThem) {
  const std::string name = "\x1b[2J\x7f\xc2\x9b";
  const Problem problem = ring_of({name, "b", "c"});
  EXPECT_EQ(parsed(problem, taking_all(problem))["sites"][0]["name"], name);
  EXPECT_GT(occurrences(render(problem, taking_all(problem), "json"), R"(\u001b[2J\u007f\u009b)"), 0);
}

TEST(GeoJson, PutsTsplibGeoSitesAtTheirLongitudeAndLatitude) {
  Problem problem;
  problem.metric = Metric::geo;
  problem.sites = {{"1", "", Point{-33.30, 18.15}}};
  const json out = parsed(problem, Result{}, "geojson");
  EXPECT_EQ(out["features"][0]["geometry"]["coordinates"], json::array({18.25, -33.5}));
  EXPECT_FALSE(out.contains("crs"));
}

TEST(GeoJson, SaysWhenCoordinatesAreNotDegreesOrMissing) {
  const json out = parsed(bow_tie(), taking_all(bow_tie()), "geojson");
  EXPECT_TRUE(out.at("crs").is_null());
  EXPECT_TRUE(out["features"][4].at("geometry").is_null());
  EXPECT_EQ(out["features"][5]["geometry"], R"({"type": "LineString", "coordinates": [[0, 0], [0, 2]]})"_json);
}

TEST(Csv, HoldsNoFormulaAndLosesNoSite) {
  Problem problem = ring_of({"=1+1", "a;=\"b\"", "'@x", "'plain", "-lone"});
  problem.links = {{0, 1, -2.5, false}, {2, 3, 1e12, true}};
  EXPECT_EQ(render(problem, taking_all(problem), "csv"),
            "source,target,cost,existing\n"
            "'=1+1,\"a;=\"\"b\"\"\",-2.5,0\n"
            "''@x,'plain,1000000000000,1\n"
            "'-lone,,,\n");
}

TEST(Dot, QuotesWhatGraphvizWouldExpand) {
  const Problem problem = ring_of({"\"]; x [\\", "\\N&lt;", "two\nlines"});
  const std::string dot = render(problem, taking_all(problem), "dot");
  EXPECT_EQ(occurrences(dot, R"("\"]; x [\\" -- "\\N&amp;lt;" [cost="1", existing=true];)"), 1);
  EXPECT_EQ(occurrences(dot, R"([label="two\nlines")"), 1);
}

TEST(Svg, ShowsNamesAsText) {
  const Problem problem = ring_of(awkward_names);
  pugi::xml_document svg;
  ASSERT_TRUE(svg.load_string(render(problem, taking_all(problem), "svg").c_str()));
  std::vector<std::string> names;
  for (const auto& title : svg.select_nodes("//circle/title")) names.emplace_back(title.node().text().get());
  EXPECT_EQ(names, awkward_names);
  EXPECT_TRUE(svg.select_nodes("//script | //b").empty());
}

TEST(Svg, TellsLinksAndSitesApartByRole) {
  const auto drawn = [](const Result& result, const std::string& meaning) {
    pugi::xml_document svg;
    svg.load_string(render(bow_tie(), result, "svg").c_str());
    return std::ssize(svg.select_nodes(("//g[@aria-label='" + meaning + "']/*").c_str())) - 1;  // One is the legend's.
  };
  EXPECT_EQ(drawn(taking_all(bow_tie()), "built link"), 6);
  EXPECT_EQ(drawn(taking_all(bow_tie()), "new link"), 1);
  for (const char* meaning : {"candidate link", "failed link", "failed site", "cut off"}) {
    EXPECT_EQ(drawn(infeasible_bow_tie(), meaning), 1) << meaning;
  }
}

TEST(Html, NoNameAddsAnElement) {
  const auto tags = [](const std::vector<std::string>& names) {
    Problem problem = ring_of(names);
    problem.name = problem.unit = names.front();
    return occurrences(render(problem, taking_all(problem), "html"), "<");
  };
  EXPECT_EQ(tags(awkward_names), tags({"a", "b", "c"}));
}

TEST(Names, BecomeValidAndDistinct) {
  const std::vector<Site> sites{{"a"}, {"a"}, {"a#2"}, {""}, {"K\xf6ln"}, {"Köln"}, {"\x1b"}, {"\xed\xa0\xbd"}};
  EXPECT_EQ(writing::distinct_names(sites, writing::Controls::picture),
            (std::vector<std::string>{"a", "a#3", "a#2", "4", "Köln#2", "Köln", "␛", "í\u00a0½"}));
}

TEST(AllFormats, TurnAnyBytesIntoHarmlessUtf8) {
  std::vector<std::string> names{"\xef\xbf\xbf", "\xc0\x80", "\xf4\x90\x80\x80", "\xe2\x82"};
  for (int byte = 0; byte < 256; ++byte) names.emplace_back(1, static_cast<char>(byte));
  Problem problem = ring_of(names);
  for (Site& site : problem.sites) site.label = problem.name += site.name;
  problem.unit = problem.name;
  for (const std::string& format : all_formats) {
    const std::string text = render(problem, taking_all(problem), format);
    EXPECT_NO_THROW((void)json(text).dump()) << format;
    const auto is_control = [](unsigned char c) { return (c < 0x20 && c != '\t' && c != '\n') || c == 0x7F; };
    EXPECT_TRUE(std::none_of(text.begin(), text.end(), is_control)) << format;
    EXPECT_EQ(occurrences(text, "\xc2\x9b"), 0) << format;
  }
}

TEST(AllFormats, DrawDegenerateProblemsWithFiniteNumbers) {
  Problem one_spot = ring_of({"a", "b", "c"});
  for (Site& site : one_spot.sites) site.position = Point{5, 90};
  Problem vast = bow_tie();
  vast.sites[0].position = Point{-1e149, 1e149};
  for (const Problem& problem : {Problem{}, ring_of({"alone"}), ring_of({"a", "b"}), one_spot, vast}) {
    for (const std::string& format : all_formats) EXPECT_FALSE(render(problem, Result{}, format).empty());
    for (const char* format : {"svg", "dot"}) {
      const std::string text = render(problem, check(problem), format);
      EXPECT_EQ(occurrences(text, "nan") + occurrences(text, "inf"), 0) << text;
    }
  }
}

TEST(AllFormats, RefuseAnUnknownNameOrAnotherProblemsResult) {
  EXPECT_THROW(render(bow_tie(), Result{}, "pdf"), InputError);
  EXPECT_THROW(render(ring_of({"a", "b"}), taking_all(bow_tie()), "csv"), InputError);
  EXPECT_THROW(render(ring_of({"a", "b"}), infeasible_bow_tie(), "svg"), InputError);
}

}  // namespace
}  // namespace kconnect::testing
