#include "libhfl/prompt/outline.h"
