namespace Cfr.Engine.Learning;

/// <summary>
/// A learning rule of your own, which a solver runs at every information set that has a choice. Each set starts with
/// the uniform strategy and a state of zeros. The solver keeps both, and writes them into its checkpoints.
/// </summary>
public interface IRegretMinimizer
{
    /// <summary>
    /// What reports and checkpoints call the rule. A checkpoint resumes only under the same name, so put in it
    /// whatever settings change the play.
    /// </summary>
    string Name { get; }

    /// <summary>
    /// How many numbers a set keeps for each of its actions. The first of them is shown as the action's regret.
    /// </summary>
    int StatePerAction { get; }

    /// <summary>How many more numbers a set keeps, whatever its actions.</summary>
    int StatePerInfoset => 0;

    /// <summary>
    /// Learns from one iteration, and replaces the <see cref="InfosetBatch.Strategy"/> with the next one. Several
    /// threads call it at once, with different sets. Treat each set on its own, and keep all that changes in the
    /// <see cref="InfosetBatch.State"/>. Then neither the threads nor a resume change a bit.
    /// </summary>
    void Update(InfosetBatch sets);
}
