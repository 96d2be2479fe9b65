<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:tcm="http://www.tridion.com/ContentManager/5.0"
    xmlns:h="urn:harbour"
    exclude-result-prefixes="tcm h">
  <xsl:output method="text"/>
  <xsl:template match="/tcm:Page">
    <xsl:text>{"title":"</xsl:text>
    <xsl:call-template name="quote"><xsl:with-param name="text" select="tcm:Data/tcm:Title"/></xsl:call-template>
    <xsl:text>","tags":[</xsl:text>
    <xsl:for-each select=".//h:tag">
      <xsl:if test="position() &gt; 1">,</xsl:if>
      <xsl:value-of select="concat('&quot;', translate(., 'ABFS ', 'abfs-'), '&quot;')"/>
    </xsl:for-each>
    <xsl:text>]}</xsl:text>
  </xsl:template>
  <xsl:template name="quote">
    <xsl:param name="text"/>
    <xsl:choose>
      <xsl:when test="contains($text, '&quot;')">
        <xsl:value-of select="substring-before($text, '&quot;')"/>
        <xsl:text>\"</xsl:text>
        <xsl:call-template name="quote"><xsl:with-param name="text" select="substring-after($text, '&quot;')"/></xsl:call-template>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
