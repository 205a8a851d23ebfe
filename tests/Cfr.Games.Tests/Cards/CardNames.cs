using Cfr.Games.Cards;

namespace Cfr.Games.Tests;

internal static class CardNames
{
    /// <summary>The <see cref="CardSet"/> of a text such as AsKh.</summary>
    public static ulong CardsOf(string names) => CardSet.Union([.. CardText.Read(names).Select(word => word.Card)]);
}
