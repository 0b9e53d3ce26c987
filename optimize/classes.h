// Classes of values that must have one representation, found by unification. A class has another for each field of its
// data, and for the argument and the result of its closures.
#ifndef HFL_OPTIMIZE_CLASSES_H
#define HFL_OPTIMIZE_CLASSES_H

#include "core/type.h"

typedef unsigned Traits;
enum {
    HAS_OTHERS = 1,      // it may hold something other than a string of one character
    HAS_SEEN_FIELDS = 2, // what its values hold must stay as it is
    WANTS_CODES = 4,     // some operation on it is quicker with codes
    IS_USED = 8,         // some code depends on whether it has codes
    FIXED = HAS_OTHERS | HAS_SEEN_FIELDS,
};

// NULL is the class whose values, and all that they hold, stay as they are.
typedef struct Class Class;
typedef VECTOR(Class *) Classes;

// A scheme's choices are the classes that its users decide on. This has a bit for each that has codes.
typedef unsigned Version;
enum { MOST_CHOICES = 4, VERSION_COUNT = 1 << MOST_CHOICES };

Class *class_new(Traits traits);
void add_traits(Class *class, Traits traits);
void unify_classes(Class *left, Class *right);
Class *class_of_field(Class *data, const Constructor *constructor, int index);
Class *class_of_argument(Class *closure);
Class *class_of_result(Class *closure);

// Makes a scheme of all that can be reached from these classes, and returns its choices. From then on its classes may
// only be instantiated, and asked whether they have codes.
Classes generalize_classes(Classes interface);
// A copy of part of a scheme. Copies that are made for the same `use` share what their originals share.
Class *instantiate_class(Class *class, const void *use);
bool has_codes(Class *class, Version version);

#endif
