namespace Cfr.Games.Cards;

/// <summary>The probabilities that one hand beats another, ties with it and loses to it.</summary>
internal readonly record struct Outcomes(double Win, double Tie, double Loss)
{
    public static Outcomes operator -(Outcomes left, Outcomes right) =>
        new(left.Win - right.Win, left.Tie - right.Tie, left.Loss - right.Loss);

    public static Outcomes operator +(Outcomes left, Outcomes right) =>
        new(left.Win + right.Win, left.Tie + right.Tie, left.Loss + right.Loss);
}
