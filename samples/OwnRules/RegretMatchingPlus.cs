using Cfr.Engine.Learning;

namespace OwnRules;

/// <summary>Regret matching+, the rule of CFR+.</summary>
internal sealed class RegretMatchingPlus : IRegretMinimizer
{
    public string Name => "rm+";

    public int StatePerAction => 1;

    public void Update(InfosetBatch sets)
    {
        Span<double> regrets = sets.State;
        ReadOnlySpan<double> changes = sets.RegretChanges;
        for (int i = 0; i < regrets.Length; i++)
            regrets[i] = Math.Max(0, regrets[i] + changes[i]);
        sets.PlayInProportionTo(regrets);
    }
}
