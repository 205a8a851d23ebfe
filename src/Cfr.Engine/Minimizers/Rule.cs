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

/// <summary>The streets of the public tree on which learners make their prediction.</summary>
internal enum PredictedStreets
{
    All,

    /// <summary>Not on the last street, which has nearly all the tables, unless it is the only one.</summary>
    Early,
}

/// <summary>Which part of the tree an iteration visits.</summary>
internal enum SamplingScheme
{
    /// <summary>All of it.</summary>
    None,

    /// <summary>All of a player's own actions, and one of every other move.</summary>
    External,

    /// <summary>One line of play.</summary>
    Outcome,
}

/// <summary>Every setting of the learning rule, as in docs/algorithms.md. The defaults are plain CFR.</summary>
internal sealed record Rule
{
    public PotentialChoice Potential { get; init; } = PotentialChoice.Polynomial(2);

    /// <summary>Whether the potential has a step size, so that the scale of the values changes the play.</summary>
    public bool UsesStepSize => Potential.UsesStepSize;

    /// <summary>
    /// Whether 16-bit cells serve as well as floats in a short solve. Unclipped regret outgrows them, and a step size
    /// or a fixed point magnifies their rounding.
    /// </summary>
    public bool SuitsShortCells => Plus && !UsesStepSize && Phi == Phi.External;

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

    /// <summary>The round around which the discount of positive regret fades out, or 0 if it does not.</summary>
    public double Fade { get; init; }

    /// <summary>Round t has the weight t^γ in the average strategy.</summary>
    public double Gamma { get; init; }

    public Updates Updates { get; init; }

    /// <summary>With several streets, the mean number of rounds from one that joins the average to the next.</summary>
    public double Stride { get; init; } = 1;

    public PredictedStreets Predict { get; init; }

    /// <summary>
    /// On the public tree, the importance below which a subtree of the last street is left out of some rounds.
    /// </summary>
    public double Skip { get; init; }

    public SamplingScheme Sampling { get; init; }

    /// <summary>In outcome sampling, the share ε of uniform play in the traversing player's samples.</summary>
    public double Explore { get; init; } = 0.6;

    /// <summary>The sampled iterations between two updates, or null if batch k has k of them.</summary>
    public long? Batch { get; init; }

    /// <summary>The rule that the learners follow on one of a public tree's streets, counted from 0.</summary>
    public Rule OnStreet(int street, int streetCount)
    {
        // A single street is cheap to average, and its play swings most from one round to the next.
        if (streetCount == 1) return this with { Stride = 1 };

        bool dropsPrediction = Predict == PredictedStreets.Early && street == streetCount - 1;
        return dropsPrediction ? this with { Prediction = Prediction.None } : this;
    }
}
