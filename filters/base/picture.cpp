#include "filters/base/picture.hpp"
