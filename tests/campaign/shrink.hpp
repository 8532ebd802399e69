#pragma once

#include <functional>

#include "campaign/case.hpp"

namespace kconnect::campaign {

/// Simplifies the case one step at a time, for as long as some step leaves it failing.
Case shrink(Case failing, const std::function<bool(const Case&)>& still_fails);

}  // namespace kconnect::campaign
