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
};

struct Link {
  int source = 0;  ///< An index into Problem::sites.
  int target = 0;
  double cost = 0;
  bool existing = false;  ///< Built already: part of every design, and not charged.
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
  /// Pairs that `metric` prices above this are not candidates. Listed links are not affected.
  double max_length = std::numeric_limits<double>::infinity();

  std::string name;         ///< For titles.
  std::string unit;         ///< Of the costs, such as "km"; empty when unknown.
  bool geographic = false;  ///< Positions are longitude and latitude, whatever the metric.
};

}  // namespace kconnect
