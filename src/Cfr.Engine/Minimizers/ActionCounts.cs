namespace Cfr.Engine.Minimizers;

/// <summary>A number of actions as a type argument, so that the JIT compiles a loop for just that many.</summary>
internal interface IActionCount
{
    static abstract int Count { get; }
}

internal readonly struct TwoActions : IActionCount
{
    public static int Count => 2;
}

internal readonly struct ThreeActions : IActionCount
{
    public static int Count => 3;
}

internal readonly struct FourActions : IActionCount
{
    public static int Count => 4;
}
