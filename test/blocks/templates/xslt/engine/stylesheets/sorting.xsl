<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="h">
  <xsl:output method="html" indent="no"/>
  <xsl:template match="/">
    <p id="text"><xsl:for-each select="//h:boat"><xsl:sort select="h:name"/><xsl:value-of select="h:name"/>;</xsl:for-each></p>
    <p id="number"><xsl:for-each select="//h:boat"><xsl:sort select="h:length" data-type="number"/><xsl:value-of select="h:name"/>;</xsl:for-each></p>
    <p id="two"><xsl:for-each select="//h:boat"><xsl:sort select="h:length" data-type="number" order="descending"/><xsl:sort select="h:name"/><xsl:value-of select="h:name"/>;</xsl:for-each></p>
  </xsl:template>
</xsl:stylesheet>
