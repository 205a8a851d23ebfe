namespace Cfr.Engine.PublicTree.Model;

/// <summary>
/// One player's counterfactual values before the deals that end a street, as [chance node][lane] in the game's unit.
/// The chance nodes are in depth-first order.
/// </summary>
/// <param name="Played">The values if both players follow their strategies from there.</param>
/// <param name="BestResponse">The values if this player best-responds from there.</param>
internal sealed record DealValues(double[][] Played, double[][] BestResponse);
