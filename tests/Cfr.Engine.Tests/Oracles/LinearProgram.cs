using Google.OrTools.LinearSolver;
using Lp = Google.OrTools.LinearSolver.Solver;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>The value of a two-player zero-sum game, by the sequence-form linear program of Koller, Megiddo and von Stengel.</summary>
internal static class LinearProgram
{
    public static double Value(RandomTree tree)
    {
        using Lp lp = Lp.CreateSolver("GLOP");
        var plans = new Dictionary<int, Variable[]>();
        var replies = new Dictionary<int, Constraint[]>();
        static void Add(Constraint row, Variable variable, double amount) => row.SetCoefficient(variable, row.GetCoefficient(variable) + amount);

        // The second player's set is worth at most what each of its actions leads to.
        Constraint[] Bound(int actions, out Variable worth)
        {
            Variable bounded = worth = lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
            Constraint[] rows = [.. Enumerable.Range(0, actions).Select(_ => lp.MakeConstraint(0, double.PositiveInfinity))];
            Array.ForEach(rows, row => Add(row, bounded, -1));
            return rows;
        }
        void Visit(RandomTree.Node node, Variable plan, Constraint reply, double odds)
        {
            if (node.Payoffs is not null) Add(reply, plan, odds * node.Payoffs[0]);
            if (node.Player == 0 && plans.TryAdd(node.Set, lp.MakeNumVarArray(node.Children.Length, 0, 1)))
            {
                Constraint flow = lp.MakeConstraint(0, 0);
                Add(flow, plan, -1);
                Array.ForEach(plans[node.Set], next => Add(flow, next, 1));
            }
            if (node.Player == 1 && !replies.ContainsKey(node.Set))
            {
                replies[node.Set] = Bound(node.Children.Length, out Variable worth);
                Add(reply, worth, 1);
            }
            for (int i = 0; i < node.Children.Length; i++)
            {
                Visit(node.Children[i], node.Player == 0 ? plans[node.Set][i] : plan, node.Player == 1 ? replies[node.Set][i] : reply,
                    node.Player == RandomTree.Chance ? odds * node.Odds(i) : odds);
            }
        }
        Visit(tree.Root, lp.MakeNumVar(1, 1, ""), Bound(1, out Variable value)[0], 1);
        lp.Maximize(value);
        Assert.Equal(Lp.ResultStatus.OPTIMAL, lp.Solve());
        return value.SolutionValue();
    }
}
