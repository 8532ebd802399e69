#pragma once

#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "kconnect/problem.hpp"

namespace kconnect {

struct CheckResult;
struct Result;

/// The command line's problem options.
struct ReadOptions {
  bool complete = false;  ///< Ignore the input's links: every pair is a candidate.
  bool augment = false;   ///< The input's links are built already; every other pair is a candidate.
  std::vector<std::filesystem::path> existing;                  ///< More built links.
  std::filesystem::path candidates;                             ///< Only these links may be bought.
  std::string metric = "file";                                  ///< Or "euclidean", "rounded", "great-circle", "unit".
  double max_length = std::numeric_limits<double>::infinity();  ///< Of a new link.
  bool need_costs = true;  ///< False for `check`: a link that cannot be priced then costs 0.

  // What a file does not say for itself. Empty means: recognise it, and refuse the file if it is ambiguous.

  /// Of the main input: "tsplib", "sndlib", "csv", "matrix", "json" (a result or GeoJSON), "graphml", "gml",
  /// "edgelist", "epanet", "tntp" or "stp".
  std::string format;
  std::string encoding;   ///< Of text that does not name its own, such as "windows-1250".
  std::string delimiter;  ///< Between the cells of a table: one character, or "tab" or "space".
  std::string decimal;    ///< The decimal mark in tables: "." or ",".

  // Columns of a table, or attributes in GeoJSON, GraphML and GML. Each must occur in at least one of the files.
  std::string name_column;      ///< What links call a site.
  std::string label_column;     ///< Shown beside the name.
  std::string x_column;         ///< The longitude, or x.
  std::string y_column;         ///< The latitude, or y.
  std::string source_column;    ///< One end of a link.
  std::string target_column;    ///< The other end.
  std::string cost_column;      ///< "none" ignores the files' costs, so that `metric` prices every link.
  std::string existing_column;  ///< Whether a link is built already.

  // Where a file can mean two things. Empty means the first choice, with a warning if the other seems to be meant.

  std::string duplicates = {};       ///< Links with the same two ends are "parallel", or "merge" into one.
  std::string circuits_column = {};  ///< How many links a row stands for.
  /// Read only the rows that meet each "COLUMN=VALUE,VALUE" or "COLUMN!=VALUE", in the files that have the column.
  std::vector<std::string> where = {};
  std::string join = {};         ///< Lines meet at their "ends", also at shared "vertices", or also at "crossings".
  std::string snap = {};         ///< Join line ends and sites to the nearest site or line this near, such as "5m".
  std::string line_length = {};  ///< A drawn line is as long as its "route", or "straight" from end to end.
  std::string crs = {};          ///< The coordinate system of files that name none, such as "EPSG:25832".
  std::string layer = {};        ///< Of a file that holds several.
  bool reinforce = false;        ///< With pairs as candidates, a second link beside a built one is a candidate too.
  std::string read_as = {};      ///< "0.1" repeats the misreadings of that release, so that its certificates fit.

  // The requirement.

  std::string k_column = {};               ///< Each site's need: 0 for a relay, empty for k.
  std::filesystem::path serve = {};        ///< Names or points: these sites are served, and all others are relays.
  std::vector<std::string> supply = {};    ///< Sites must reach one of these, instead of each other.
  std::string supply_column = {};          ///< Whether a site is a supply.
  std::vector<std::string> reliable = {};  ///< Sites that never fail.
  std::string reliable_column = {};        ///< Whether a site never fails.
  bool best_effort = false;                ///< Survive whatever the network of all candidates survives.
  std::string weight_column = {};          ///< The harm of cutting a site off.
};

/// Where the input can mean two things that differ only against link failures. See warnings_about().
struct Doubts {
  std::vector<std::pair<int, int>> repeats;  ///< The ends of each link that may be a repeat of another.
  std::string of_repeats;                    ///< What to say if a result rests on them.
  std::string of_circuits;                   ///< What to say of a column of circuits that is not used.
  bool unreinforced = false;                 ///< Pairs are candidates, except those with a built link.
};

struct Input {
  Problem problem;
  std::string summary;  ///< One line on what was understood: sites, links, cost and unit.
  std::vector<std::string> warnings;

  std::optional<int> k = {};  ///< What the format implies, unless the user gives another: 1 for a Steiner problem.
  /// To be added to the complaint that a certificate or checkpoint does not fit: it names the options under which
  /// those of release 0.1 do. Empty if that release read this input in the same way.
  std::string old_reading = {};
  Doubts doubts = {};
};

/// Reads a problem in any supported format; "-" is standard input. Throws InputError.
Input read(const std::filesystem::path& path, const ReadOptions& options = {});

/// The warnings that only a result can call for: it rests on repeated rows, say, or `reinforce` would be cheaper.
std::vector<std::string> warnings_about(const Problem& problem, const Doubts& doubts, const Result& result);
std::vector<std::string> warnings_about(const Problem& problem, const Doubts& doubts, const CheckResult& result);

}  // namespace kconnect
