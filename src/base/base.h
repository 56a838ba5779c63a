// What all the other folders build on. Including this gives them the whole of base/.
#pragma once

#include "base/file.h"
#include "base/limit.h"
#include "base/names.h"
#include "base/report.h"
#include "base/system.h"
