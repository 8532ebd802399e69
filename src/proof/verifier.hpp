#pragma once

#include "kconnect/verify.hpp"
#include "model/instance.hpp"
#include "proof/certificate.hpp"

namespace kconnect::proof {

/// verify(), for a certificate that is read already.
Verdict judge(const Instance& instance, Certificate certificate);

}  // namespace kconnect::proof
