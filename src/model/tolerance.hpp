// What "optimal" allows where costs are not whole numbers, for the solver and the verifier alike.
#pragma once

namespace kconnect::tolerance {

/// Doubles hold every integer below this, so whole costs that sum to less have no tolerance at all.
inline constexpr double exact_integers_end = 0x1p53;

/// Of the cost: how far the bound of an optimal design may lie below it. The solver holds the part of the cost that is
/// a choice to this share as well.
inline constexpr double optimal_gap = 1e-7;
/// The search aims at this share of that gap, and settles for the whole only when it cannot get there.
inline constexpr double aim = 0.01;

// Shares of the sum of a design's absolute costs.

/// A stated bound is lowered by this, which exceeds the rounding of any sum, and of any one cost, on the way to it.
inline constexpr double bound_rounding = 1e-14;
/// The gap of an optimal design in which costs of both signs cancel.
inline constexpr double cancelled_gap = 1e-13;
/// How far a stated cost may lie from the exact sum.
inline constexpr double cost_rounding = 1e-12;

}  // namespace kconnect::tolerance
