namespace Cfr.Engine.Minimizers;

/// <summary>The schedule of the step size η.</summary>
internal enum Step
{
    Adaptive,
    Sqrt,
    Constant,
}

/// <summary>The kind of regret that is minimized.</summary>
internal enum Phi
{
    External,
    Internal,
    Swap,
}

/// <summary>Whether a player sees what earlier players learned in the same iteration.</summary>
internal enum Updates
{
    Alternating,
    Simultaneous,
}

/// <summary>Every setting of the learning rule, as in docs/algorithms.md. The defaults are plain CFR.</summary>
internal sealed record Rule
{
    public PotentialChoice Potential { get; init; } = PotentialChoice.Polynomial(2);

    /// <summary>Whether the potential has a step size, so that the scale of the values changes the play.</summary>
    public bool UsesStepSize => Potential.UsesStepSize;

    public Step Step { get; init; }

    /// <summary>The first step size, η₁.</summary>
    public double Eta { get; init; } = 1;

    public Phi Phi { get; init; }

    /// <summary>Whether regret is clipped at zero after each round.</summary>
    public bool Plus { get; init; }

    public Prediction Prediction { get; init; }

    /// <summary>Multiplies the prediction.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The decay ρ of a smoothed or fitted prediction.</summary>
    public double Memory { get; init; } = 0.7;

    /// <summary>The power in the discount of positive regret, if it has one.</summary>
    public double? Alpha { get; init; }

    /// <summary>The power in the discount of negative regret, if it has one.</summary>
    public double? Beta { get; init; }

    /// <summary>Round t has the weight t^γ in the average strategy.</summary>
    public double Gamma { get; init; }

    public Updates Updates { get; init; }
}
