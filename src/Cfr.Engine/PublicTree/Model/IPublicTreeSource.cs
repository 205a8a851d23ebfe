using System.Numerics;
using Cfr.Engine.Forms;

namespace Cfr.Engine.PublicTree.Model;

/// <summary>A <see cref="Game"/> that can be compiled into a public tree, provided that it has two players.</summary>
internal interface IPublicTreeSource
{
    /// <summary>The peak memory of a solve on the public tree. It builds no boards and allocates no tables.</summary>
    BigInteger PublicTreeBytes(Setup setup);

    /// <summary>Builds the betting nodes and the boards.</summary>
    IPublicGame BuildPublicGame(Setup setup);
}
