// Every ConcurrentQueue.
#pragma once

#include "mrgraph/queues/hunt_queue.h"
#include "mrgraph/queues/rao_kumar_queue.h"
#include "mrgraph/queues/single_lock_queue.h"
