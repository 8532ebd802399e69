#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace kconnect {

/// On the globe, x is the longitude and y the latitude, in degrees. TSPLIB's GEO keeps its own order and notation.
struct Point {
  double x = 0;
  double y = 0;
  double z = 0;
};

struct Site {
  std::string name;        ///< As the input gave it.
  std::string label = {};  ///< Shown beside the name; may be empty.
  std::optional<Point> position = {};

  std::optional<int> need = {};  ///< It is served while fewer failures than this occur; 0 for a relay. Unset means k.
  bool supply = false;           ///< If any site is one, served sites must reach a supply instead of each other.
  bool reliable = false;         ///< It never fails.
  double weight = 1;             ///< The harm of cutting it off, such as its customers.
};

struct Link {
  int source = 0;  ///< An index into Problem::sites.
  int target = 0;
  double cost = 0;
  bool existing = false;  ///< Built already: part of every design, and not charged.
  int route = -1;         ///< An index into Problem::routes; -1 for a straight line.
};

/// The cost of linking a pair of sites that has no listed link.
enum class Metric {
  euclidean,
  rounded,       ///< Nearest integer to the euclidean distance (TSPLIB EUC_2D, EUC_3D).
  great_circle,  ///< Kilometres on a sphere of radius 6371.0088.
  ceiling,       ///< TSPLIB CEIL_2D.
  manhattan,     ///< TSPLIB MAN_2D, MAN_3D.
  maximum,       ///< TSPLIB MAX_2D, MAX_3D.
  att,           ///< TSPLIB ATT.
  geo,           ///< TSPLIB GEO: x is the latitude and y the longitude, both as DDD.MM.
  matrix,        ///< Problem::matrix.
  unit,          ///< Every pair costs 1.
};

struct Problem {
  std::vector<Site> sites;
  std::vector<Link> links;  ///< Built links and priced candidates. Parallel links are allowed; loops are ignored.

  /// Whether each pair with no listed link is a candidate too, priced by `metric`. Under a metric that needs
  /// coordinates, a site without them is in no such pair.
  bool all_pairs = false;
  Metric metric = Metric::euclidean;
  /// For Metric::matrix: the cost of sites i > j is at i(i-1)/2 + j. +infinity means that they cannot be linked.
  std::vector<double> matrix;
  /// Longer pairs are not candidates. Listed links are not affected.
  double max_length = std::numeric_limits<double>::infinity();

  std::string name;         ///< For titles.
  std::string unit;         ///< Of the costs, such as "km"; empty when unknown.
  bool geographic = false;  ///< Positions are longitude and latitude, whatever the metric.

  /// What measures a pair for `max_length` where `metric` is Metric::unit. If unset, its cost stands for its length.
  std::optional<Metric> length_metric = {};
  /// A connection is owed only under the failures that the network of all built and candidate links survives.
  bool best_effort = false;

  std::vector<std::vector<Point>> routes = {};  ///< For drawing: each runs from its link's source to its target.
  std::string crs = {};                         ///< The positions' coordinate system; empty when unknown.
};

}  // namespace kconnect
