// Duals for the degree rows alone, by coordinate ascent on some distinct links. They need no LP.
#pragma once

#include <vector>

#include "lp/multipliers.hpp"
#include "model/instance.hpp"

namespace kconnect {

std::vector<double> degree_duals(const Instance& instance, const std::vector<Edge>& links, int passes);

/// The same on a grid: priced over all links, they give a first bound.
Multipliers degree_multipliers(const Instance& instance, const std::vector<Edge>& links, const Cutoff& cutoff);

}  // namespace kconnect
