using System.Globalization;
using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>
/// The user's parts during one solve. The solving thread asks the schedule once an iteration, before any learner runs.
/// </summary>
internal sealed class OwnRule
{
    private readonly Rule rule;
    private readonly Schedule? schedule;
    private readonly HedgingMinimizer? hedging;

    private OwnRule(OwnParts parts, Setup setup)
    {
        rule = setup.Rule;
        VectorBits = setup.VectorBits;
        schedule = parts.Schedule;
        State = setup.OwnState;
        if (State is not null && parts is { HasCode: true, Minimizer: null })
            hedging = new HedgingMinimizer(rule, parts.Potential, parts.Predictor);
        Minimizer = parts.Minimizer ?? hedging;
    }

    /// <summary>What updates the information sets, or null if the built-in kernels do.</summary>
    public IRegretMinimizer? Minimizer { get; }

    /// <inheritdoc cref="OwnPartsOutline.StateUnder"/>
    public StateShape? State { get; }

    /// <inheritdoc cref="Setup.VectorBits"/>
    public int VectorBits { get; }

    /// <summary>The iteration that has begun.</summary>
    public long Iteration { get; private set; }

    /// <summary>Whether the schedule weighs the iterations in the average, in place of γ.</summary>
    public bool HasWeights => schedule is { Weight: not null } or { AverageDiscount: not null };

    /// <summary>Gives null for a setup without parts of the user's.</summary>
    public static OwnRule? For(Setup setup) => setup.Own is null ? null : new OwnRule(setup.Own, setup);

    /// <summary>Gives the discounts of iteration t, counted from 1.</summary>
    /// <exception cref="LearnerException">The schedule throws, or gives a number out of its range.</exception>
    public Round BeginIteration(long t)
    {
        Iteration = t;
        var round = Round.Of(rule, t);
        if (schedule?.PositiveDiscount is { } positive)
            round = round with { KeepPositive = Discount(positive, "positive discount", t), OnlyClips = false };
        if (schedule?.NegativeDiscount is { } negative && !rule.Plus)
            round = round with { KeepNegative = Discount(negative, "negative discount", t) };
        if (HasWeights) round = round with { KeepAverage = KeepAverage(t) };

        hedging?.BeginIteration(round, nextStep: StepSize(t + 1));
        return round;
    }

    private double KeepAverage(long t)
    {
        if (t == 1) return 0;
        if (schedule!.AverageDiscount is { } discount) return Discount(discount, "average discount", t - 1);

        const string Allowed = "a finite number that is at least 0, and at least the weight before it";
        double previous = CheckedTerm(schedule.Weight!, "weight", t - 1, min: 0, double.MaxValue, Allowed);
        double weight = CheckedTerm(schedule.Weight!, "weight", t, min: previous, double.MaxValue, Allowed);

        // Until a weight is positive, the average is the last strategy.
        return weight > 0 ? previous / weight : 0;
    }

    private double? StepSize(long t) => schedule?.StepSize is { } step
        ? CheckedTerm(step, "step size", t, min: double.Epsilon, double.MaxValue, "a finite number above 0")
        : null;

    private double Discount(Func<long, double> sequence, string what, long t) =>
        CheckedTerm(sequence, what, t, min: 0, max: 1, "a number from 0 to 1");

    /// <summary>The term of one of the schedule's sequences at t, which must lie from min to max.</summary>
    private double CheckedTerm(Func<long, double> sequence, string what, long t, double min, double max, string allowed)
    {
        double number;
        try
        {
            number = sequence(t);
        }
        catch (Exception error)
        {
            throw Failure($"{BatchFailure.Threw(error)} for its {what} at t = {t}", error);
        }
        if (number >= min && number <= max) return number;

        string text = number.ToString(CultureInfo.InvariantCulture);
        throw Failure($"gave the {what} {text} at t = {t}, in place of {allowed}", cause: null);
    }

    private LearnerException Failure(string problem, Exception? cause) =>
        new($"the schedule '{schedule!.Name}' {problem}", Iteration, infosets: [], cause);
}
