#include "frontend/shared/limits.h"
