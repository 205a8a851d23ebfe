using System.Security.Cryptography;
using System.Text;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>The secret that opens the door. Only its hash is kept, so no log can show it, and comparing takes the same time whatever is offered.</summary>
internal sealed class Token(string secret)
{
    private const string Scheme = "Bearer ";

    private readonly byte[] hash = Hash(Checked(secret));

    public static string Checked(string secret) => secret.Trim() is { Length: > 0 } trimmed && trimmed.All(c => c is >= ' ' and <= '~')
        ? trimmed
        : throw new InputException(WorkerConfiguration.TokenVariable, "the token holds characters that a header cannot carry", "Use ASCII letters, digits and punctuation");

    public bool Opens(string authorization) =>
        authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) && CryptographicOperations.FixedTimeEquals(hash, Hash(authorization[Scheme.Length..].Trim()));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
