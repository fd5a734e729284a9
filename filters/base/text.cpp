#include "filters/base/text.hpp"
