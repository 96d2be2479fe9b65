<Publication xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink" ID="tcm:0-3-1">
  <Title>Fernhill Thee</Title>
  <PublicationURL>/nl</PublicationURL>
  <ParentPublications>
    <ParentPublication xlink:href="../master/_publication.xml"/>
  </ParentPublications>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <culture>nl-NL</culture>
    </Metadata>
  </Metadata>
</Publication>
