#include "case/settings.hpp"
