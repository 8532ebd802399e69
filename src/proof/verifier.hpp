#pragma once

#include "kconnect/verify.hpp"
#include "model/instance.hpp"
#include "proof/certificate.hpp"

namespace kconnect::proof {

/// verify(), for a certificate that is read already.
Verdict judge(const Instance& instance, Certificate certificate);
/// The same, where a site that states no need has `k`, and the instance's is the greatest.
Verdict judge(const Instance& instance, int k, Certificate certificate);

}  // namespace kconnect::proof
