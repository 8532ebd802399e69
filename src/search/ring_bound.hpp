// Before the root's first LP, where some sites need 2: a bound by graph/flow_ascent.hpp, and designs along its flows.
#pragma once

#include "search/context.hpp"
#include "search/job.hpp"

namespace kconnect {

/// Call it with dual ascent's valuation in the job: the larger its cuts on rings, the slower the LP will be, and the
/// longer this may take. No step proves its bound, so it does nothing for a search that is stored.
void raise_bound_by_flows(Context& context, Job& job, Tally& tally);

}  // namespace kconnect
