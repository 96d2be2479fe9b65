<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template name="signature">
    <xsl:param name="who" select="'the office'"/>
    <footer>Posted by <xsl:value-of select="$who"/></footer>
  </xsl:template>
</xsl:stylesheet>
