// Gives a library of headers something to compile. library.bzl says why.
