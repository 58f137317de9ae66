#include "runtime/paths/propagation/findings.h"

namespace earshot {

void describeArrival(const HeldRoute& route, Vec3 listener, EarshotArrival& arrival) {
  arrival.kind = route.isDirect ? EARSHOT_ARRIVAL_DIRECT : EARSHOT_ARRIVAL_DIFFRACTED;
  arrival.opening_width = route.opening.width;
  arrival.opening_height = route.opening.height;
  arrival.opening_distance = route.isDirect ? 0 : static_cast<float>(distance(listener, route.first));
}

}  // namespace earshot
