<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="h">
  <xsl:variable name="tone" select="'plain'"/>
  <xsl:template match="h:heading" priority="9"><h2 class="{$tone}"><xsl:value-of select="."/></h2></xsl:template>
  <xsl:template match="h:text"><p><xsl:value-of select="."/></p></xsl:template>
</xsl:stylesheet>
