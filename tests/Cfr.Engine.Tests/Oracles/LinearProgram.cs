using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;

namespace Cfr.Engine.Tests.Oracles;

/// <summary>
/// The value of a two-player zero-sum game, by the sequence-form linear program of Koller, Megiddo and von Stengel.
/// The first player has a variable for the reach of each sequence. The second has a variable for the value of each
/// information set, and a constraint for each sequence: a set is worth at most what each of its actions leads to.
/// </summary>
internal sealed class LinearProgram
{
    private readonly LpSolver lp;
    private readonly Dictionary<int, Variable[]> reachesOfFirstPlayersSet = [];
    private readonly Dictionary<int, Constraint[]> constraintsOfSecondPlayersSet = [];

    private LinearProgram(LpSolver lp) => this.lp = lp;

    public static double Value(RandomTree tree)
    {
        using LpSolver lp = LpSolver.CreateSolver("GLOP");
        var program = new LinearProgram(lp);
        Variable emptySequenceReach = lp.MakeNumVar(1, 1, "");
        Variable gameValue = program.NewValueVariable();
        program.AddSubtree(tree.Root, emptySequenceReach, program.NewUpperBound(gameValue), chanceReach: 1);

        lp.Maximize(gameValue);
        Assert.Equal(LpSolver.ResultStatus.OPTIMAL, lp.Solve());
        return gameValue.SolutionValue();
    }

    private static void AddTerm(Constraint constraint, Variable variable, double coefficient) =>
        constraint.SetCoefficient(variable, constraint.GetCoefficient(variable) + coefficient);

    /// <summary>Adds the leaves and sets below a node, which follows the two players' given sequences.</summary>
    private void AddSubtree(RandomTree.Node node, Variable firstSequence, Constraint secondSequence, double chanceReach)
    {
        if (node.IsLeaf) AddTerm(secondSequence, firstSequence, chanceReach * node.Payoffs[0]);

        foreach ((int action, RandomTree.Node child) in node.Children.Index())
        {
            if (node.Player == RandomTree.Chance)
                AddSubtree(child, firstSequence, secondSequence, chanceReach * node.ChanceProbability(action));
            else if (node.Player == 0)
                AddSubtree(child, FirstPlayersSet(node, firstSequence)[action], secondSequence, chanceReach);
            else
                AddSubtree(child, firstSequence, SecondPlayersSet(node, secondSequence)[action], chanceReach);
        }
    }

    /// <summary>The reaches of a set's actions, which add up to that of its parent sequence.</summary>
    private Variable[] FirstPlayersSet(RandomTree.Node node, Variable parent)
    {
        if (reachesOfFirstPlayersSet.TryGetValue(node.Infoset, out Variable[] known)) return known;

        Variable[] reaches = lp.MakeNumVarArray(node.Children.Length, 0, 1);
        Constraint flow = lp.MakeConstraint(0, 0);
        AddTerm(flow, parent, -1);
        foreach (Variable reach in reaches)
            AddTerm(flow, reach, 1);
        reachesOfFirstPlayersSet.Add(node.Infoset, reaches);
        return reaches;
    }

    /// <summary>The constraints of a set's actions. The set's value counts towards its parent sequence.</summary>
    private Constraint[] SecondPlayersSet(RandomTree.Node node, Constraint parent)
    {
        if (constraintsOfSecondPlayersSet.TryGetValue(node.Infoset, out Constraint[] known)) return known;

        Variable value = NewValueVariable();
        AddTerm(parent, value, 1);
        Constraint[] constraints = [.. node.Children.Select(_ => NewUpperBound(value))];
        constraintsOfSecondPlayersSet.Add(node.Infoset, constraints);
        return constraints;
    }

    private Variable NewValueVariable() => lp.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");

    /// <summary>The constraint that the value is at most the sum of the terms that are added later.</summary>
    private Constraint NewUpperBound(Variable value)
    {
        Constraint constraint = lp.MakeConstraint(0, double.PositiveInfinity);
        AddTerm(constraint, value, -1);
        return constraint;
    }
}
