package org.thalweg.io.shape;

/** What is wrong with a shape, in words for the user that go on from its name: "has too few corners". */
final class MalformedShape extends Exception {
    private static final long serialVersionUID = 1;

    MalformedShape(String cause) {
        super(cause);
    }
}
