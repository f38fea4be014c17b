// Generated scorers derive from these types, so a CLS-compliant assembly would get warnings without this.
[assembly: CLSCompliant(true)]
