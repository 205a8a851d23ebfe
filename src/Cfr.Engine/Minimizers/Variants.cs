namespace Cfr.Engine.Minimizers;

// A kernel compares its type arguments with these, which the JIT folds, so each copy holds one variant's code only.
internal readonly struct NoPrediction;

internal readonly struct LastPrediction;

internal readonly struct SmoothedPrediction;

internal readonly struct FittedPrediction;

internal readonly struct SharedFitPrediction;

internal readonly struct Quadratic;

internal readonly struct Cubic;

internal readonly struct AnyPower;

internal readonly struct Exponential;

internal readonly struct Two;

internal readonly struct Three;

internal readonly struct Four;

internal readonly struct Unsummed;

internal readonly struct WholeSums;

internal readonly struct ShortSums;

internal readonly struct Clipped;

internal readonly struct Unclipped;

internal readonly struct Fitting;

internal readonly struct Unfitted;
