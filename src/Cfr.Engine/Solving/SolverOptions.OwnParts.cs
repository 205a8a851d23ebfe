using Cfr.Engine.Forms;
using Cfr.Engine.Forms.OwnRules;
using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine;

// This part has the options that put the user's own code into the learning rule.
public sealed partial record SolverOptions
{
    // Unlike the default algorithm, this is the same in both forms and in every release.
    private static readonly Algorithm DefaultWithOwnParts = Algorithm.Parse("cfr+");

    /// <summary>
    /// A regret minimizer of your own, in place of the built-in rule. The <see cref="Algorithm"/> then gives only
    /// <c>gamma</c> and <c>updates</c>.
    /// </summary>
    public IRegretMinimizer? Minimizer { get; init; }

    /// <summary>A potential of your own, in place of the algorithm's. Only its gradient is used.</summary>
    public Potential? Potential { get; init; }

    /// <summary>A prediction of your own, in place of the algorithm's. Its <c>weight</c> still multiplies it.</summary>
    public Predictor? Predictor { get; init; }

    /// <summary>Step sizes, discounts or weights of your own, in place of the algorithm's.</summary>
    public Schedule? Schedule { get; init; }

    internal bool HasOwnParts =>
        Minimizer is not null || Potential is not null || Predictor is not null || Schedule is not null;

    /// <summary>The <see cref="Algorithm"/>, or its default.</summary>
    internal Algorithm AlgorithmInForce => Algorithm ?? (HasOwnParts ? DefaultWithOwnParts : Algorithm.Default);

    /// <summary>The user's parts, or null if there are none. It refuses those that do not suit each other.</summary>
    internal OwnParts? CheckedOwnParts()
    {
        if (!HasOwnParts) return null;
        RequirePartsAgree();
        var outline = new OwnPartsOutline
        {
            Minimizer = Minimizer is null ? null : CheckedName("minimizer", Minimizer.Name),
            Potential = Potential is null ? null : CheckedName("potential", Potential.Name),
            Predictor = Predictor is null ? null : CheckedName("predictor", Predictor.Name),
            Schedule = Schedule is null ? null : CheckedName("schedule", Schedule.Name),
            DeclaredState = CheckedState(),
            HasStepSizes = Schedule?.StepSize is not null,
        };
        return new OwnParts(outline)
        {
            Minimizer = Minimizer,
            Potential = Potential,
            Predictor = Predictor,
            Schedule = Schedule,
        };
    }

    /// <summary>Other processes have neither the user's code nor its layout of the tables.</summary>
    internal void RequireNoShardsWith(OwnPartsOutline parts)
    {
        if (Shards is null) return;
        throw new InputException("shards", $"a solve with {parts.InWords()} runs in one process", "Leave out shards");
    }

    private static string CheckedName(string option, string? name)
    {
        if (OwnPartsOutline.IsName(name)) return name!;
        throw new InputException(
            option,
            "it has no name that a report can show",
            $"Give it one line of 1 to {OwnPartsOutline.LongestName} characters");
    }

    /// <summary>Puts the user's parts, if there are any, into a setup for the algorithm alone.</summary>
    private Setup WithOwnParts(Setup setup)
    {
        if (CheckedOwnParts() is not { } parts) return setup;
        RequireNoShardsWith(parts.Outline);
        if (Precision == 16)
        {
            throw new InputException(
                "precision", $"tables of 16 bits cannot serve {parts.Outline.InWords()}", "Give 32, or leave it out");
        }

        // Every set learns in every iteration, and every iteration joins the average.
        Rule rule = Minimizer is null
            ? setup.Rule with { Stride = 1, Predict = PredictedStreets.All, Skip = 0 }
            : new Rule { Gamma = setup.Rule.Gamma, Updates = setup.Rule.Updates };
        if (rule.Phi != Phi.External && parts.Outline.StateUnder(rule) is not null)
        {
            throw new InputException(
                "algorithm",
                $"only external regret can be minimized with {parts.Outline.InWords()}",
                "Use phi=external, or write a minimizer");
        }

        int precision = setup.Widens ? 32 : setup.Precision;
        return setup with { Rule = rule, Own = parts, Precision = precision, Widens = false };
    }

    private void RequirePartsAgree()
    {
        if (Schedule is { Weight: not null, AverageDiscount: not null })
            throw new InputException("schedule", "it has both Weight and AverageDiscount", "Keep one");
        if (Minimizer is null) return;

        if (Potential is not null || Predictor is not null)
        {
            throw new InputException(
                "minimizer",
                "it takes the place of the rule that a potential or a predictor is part of",
                "Leave those out, or call them from the minimizer");
        }
        if (Schedule is { StepSize: not null } or { PositiveDiscount: not null } or { NegativeDiscount: not null })
        {
            throw new InputException(
                "schedule",
                "a minimizer has its own step sizes and discounts of regret",
                "Give the schedule only Weight or AverageDiscount");
        }
    }

    private StateShape CheckedState()
    {
        StateShape state = Minimizer is not null
            ? new(Minimizer.StatePerAction, Minimizer.StatePerInfoset)
            : new(Predictor?.StatePerAction ?? 0, Predictor?.StatePerInfoset ?? 0);
        if (state.IsValid) return state;
        throw new InputException(
            Minimizer is not null ? "minimizer" : "predictor",
            $"StatePerAction is {state.PerAction} and StatePerInfoset is {state.PerInfoset}",
            $"Give each a number from 0 to {StateShape.Most}");
    }
}
