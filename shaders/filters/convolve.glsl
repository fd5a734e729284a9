// @about Weighs each pixel's neighbours by a kernel, laid on the picture as written.
// @kind effect
// @param kernel matrix shape=kernel discrete -- Rows of weights split by "/", in odd sizes up to 9x9.
// @param divisor number default=0 min=-1000000 max=1000000 discrete -- Divides the result. 0 means the kernel's sum, or 1 if that is 0.
// @param bias number default=0 min=-1 max=1 -- Added after the division.
// @reach 8
// @example convolve(-2 -1 0 / -1 1 1 / 0 1 2)
