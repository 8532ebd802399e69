#pragma once

#include <string>

#include "kconnect/result.hpp"
#include "search/formulation.hpp"
#include "search/subproblem.hpp"

namespace kconnect {

/// The proof of `result`, in the format of docs/certificates.md. `search` holds its design and its visits.
std::string certificate_text(const Formulation& formulation, const Result& result, const Snapshot& search);

}  // namespace kconnect
